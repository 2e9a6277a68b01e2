press: crankshaft.yaml
tables:
- file: reverse-spike.csv
  row: stroke
  columns: {date: Time, force: Force, reverse_force: Reverse}
  units: {force: kN, reverse_force: kN}
