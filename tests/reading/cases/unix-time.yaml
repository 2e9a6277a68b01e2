press: eccentric.yaml
dies: dies.csv
tables:
- file: unix-time.csv
  row: stroke
  columns: {date: Time, force: Force}
  units: {force: kN}
