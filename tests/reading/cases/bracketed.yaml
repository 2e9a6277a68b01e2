press: eccentric.yaml
dies: dies.csv
tables:
- file: bracketed.csv
  row: stroke
  columns: {date: Time, force: Force, reverse_force: Reverse}
  units: {force: kN, reverse_force: kN}
