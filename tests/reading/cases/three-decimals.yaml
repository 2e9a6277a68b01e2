press: eccentric.yaml
dies: dies.csv
tables:
- file: three-decimals.csv
  row: stroke
  columns: {date: Time, force: Force}
  units: {force: kN}
