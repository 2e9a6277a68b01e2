press: eccentric.yaml
dies: dies.csv
tables:
- file: thousands.csv
  columns: {strokes: Hits (x1000)}
