press: eccentric.yaml
dies: dies.csv
tables:
- file: no-header.csv
  header: false
  columns: {date: B, die: C, strokes: D}
