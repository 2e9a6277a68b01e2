press: eccentric.yaml
dies: dies.csv
tables:
- file: database-time.csv
  row: stroke
  columns: {date: Time, force: Force}
  units: {force: kN}
