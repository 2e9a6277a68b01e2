press: eccentric.yaml
dies: dies.csv
tables:
- file: drift.csv
  row: stroke
  columns:
    date: Time
    force: [Left, Right]
  units: {force: kN}
