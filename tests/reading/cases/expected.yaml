- run: assess mixed-languages.csv --dies dies.csv --press eccentric.yaml
  want:
    jobs:
    - {cutting_force_n: 542867}
- run: assess shots-and-peak.csv --dies dies.csv --press eccentric.yaml
  want:
    verdict: act
    jobs:
    - {cutting_force_n: 708450}
- run: assess thicker-sheet.csv --dies dies.csv --press eccentric.yaml
  want:
    verdict: act
    jobs:
    - {cutting_force_n: 574000}
- {run: assess monitor-off.csv --dies dies.csv --press eccentric.yaml, never_ok: true}
- {run: assess first-counter-row.csv --dies dies.csv --press eccentric.yaml, doubt: true}
- run: assess leading-zero.yaml
  want:
    verdict: act
    jobs:
    - {cutting_force_n: 560000}
- {run: assess die-named-once.yaml, doubt: true}
- run: assess fill-down.yaml
  want:
    dies:
    - {die: HEAVY, strokes: 3100}
    - {die: LIGHT, strokes: 50000}
- run: assess row-per-channel.yaml
  want:
    strokes: 2
    jobs:
    - {cutting_force_n: 560000}
- run: assess thousands.yaml
  want: {strokes: 600000}
- {run: assess year-first.csv --dies dies.csv --press eccentric.yaml, says: date_order}
- run: assess date-order.yaml
  want:
    jobs:
    - {date: '2026-03-16'}
- run: assess subtotals.yaml
  want:
    strokes: 35000
    sources:
    - rows: 6
      used: 3
      skipped: {total: 3}
      strokes: 35000
- run: assess unlabelled-total.yaml
  want: {hours: 13.75}
- run: assess idle-shift.csv --dies dies.csv --press eccentric.yaml
  want:
    strokes: 17000
    sources:
    - rows: 3
      used: 2
      skipped: {idle: 1}
- run: assess overlap.yaml
  want: {strokes: 123000}
- {run: assess stroke-number.yaml, says: 'row: stroke'}
- run: assess reverse-spike.yaml
  want:
    strokes: 40
    used~: [5.0e-07, 4.0e-06]
- run: assess newest-first.yaml
  want: {strokes: 58000}
- run: assess drift.yaml
  want: {strokes: 2}
- run: assess three-decimals.yaml
  want:
    strokes: 2
    verdict: ok
    fatigue_safety~: [2, 3]
- run: assess decimal-key.yaml
  want:
    jobs:
    - {cutting_force_n: 1250}
- run: assess bracketed.yaml
  want: {strokes: 1}
- run: assess database-time.yaml
  want:
    jobs:
    - {date: '2026-03-02'}
- run: assess unix-time.yaml
  want:
    jobs:
    - {date: '2026-03-02'}
- run: assess lakh.csv --dies dies.csv --press eccentric.yaml
  want: {strokes: 120000}
- run: assess no-header.yaml
  want: {strokes: 10000}
- run: assess preamble.yaml
  want:
    jobs:
    - {cutting_force_n: 201000}
- run: assess days-across.csv --dies dies.csv --press eccentric.yaml
  want:
    strokes: 12300
    dies:
    - {die: HEAVY, strokes: 300}
    - {die: LIGHT, strokes: 12000}
- run: assess good-and-scrap.csv --dies dies.csv --press eccentric.yaml
  want:
    strokes: 9120
    jobs:
    - {date: '2026-03-02'}
- {run: assess work-center.csv --dies dies.csv --press eccentric.yaml, says: --machine}
- {run: assess failed-lookup.yaml, doubt: true}
- run: assess die-as-shown.xlsx --dies numbered-dies.csv --press eccentric.yaml
  want:
    jobs:
    - {cutting_force_n: 560000}
