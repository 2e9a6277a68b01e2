press: eccentric.yaml
dies: dies.csv
tables:
- file: preamble.csv
  row: stroke
  columns: {force: Sum}
  units: {force: kN}
