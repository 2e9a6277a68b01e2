press: eccentric.yaml
dies: dies.csv
tables:
- file: row-per-channel.csv
  row: stroke
  columns: {date: Time, force: Force}
  units: {force: kN}
