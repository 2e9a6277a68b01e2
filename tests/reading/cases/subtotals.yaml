press: eccentric.yaml
dies: dies.csv
other_dies: {force: 100 kN, thickness: 2}
tables:
- {file: subtotals.csv}
