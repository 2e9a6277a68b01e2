# An invented progressive die that pierces, blanks and bends a bracket against a spring stripper.
# In June it was rebuilt to make two brackets at a time. The jobs before that keep the old force.
press: plant/p2.yaml
dies:
  - {die: B-12, material: DC01, thickness: 2, hole: 8.5, punches: 4, added_force: 20 kN}
  - {die: B-12, hole: rectangle 90x40}
  - {die: B-12, bend_length: 40, die_opening: 16}
  - {die: B-12, from: 2026-06-01, material: DC01, thickness: 2, hole: 8.5, punches: 8}
  - {die: B-12, from: 2026-06-01, hole: rectangle 90x40, punches: 2, added_force: 35 kN}
  - {die: B-12, from: 2026-06-01, bend_length: 80, die_opening: 16}
jobs:
  - {name: brackets, date: 2026-03-02, die: B-12, strokes: 180000}
  - {name: brackets in pairs, date: 2026-07-06, die: B-12, strokes: 120000}
