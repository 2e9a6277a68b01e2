presses: {P1: crank.yaml, P2: eccentric.yaml}
dies: dies.csv
other_dies: {force: 150 kN, thickness: 2}
jobs:
  - {press: P1, name: bracket, date: 2026-02-02, material: S235, thickness: 2, hole: 10, punches: 1, bend_length: 60, die_opening: 16, added_force: 8 kN, good_pieces: 900, scrap_pieces: 20}
  - {press: P1, name: cup, date: 2026-02-03, material: DC04, thickness: 1, draw_diameter: 30, blank_diameter: 54, draw_depth: 15, work: 1.5 kJ, hours: 6}
  - {press: P2, name: plate, date: 2026-02-04, material: S355, thickness: 3, hole: 20, punches: 3, peak_force: 300 kN, strokes: 40000}
tables:
  - file: production.csv
    header: false
    columns: {date: A, press: B, die: C, strokes: D}
    fill_down: [press, die]
    date_order: ymd
  - file: monitor.csv
    row: stroke
    press: P1
    columns: {date: Time, channel: Channel, force: Load}
    units: {force: kN}
    decimal: ","
