press: eccentric.yaml
dies: dies.csv
tables:
- file: stroke-number.csv
  columns: {date: Time, strokes: Stroke count}
