press: eccentric.yaml
dies: dies.csv
tables:
- file: decimal-key.csv
  row: stroke
  columns: {date: Time, force: Force}
  units: {force: kN}
  decimal: ','
