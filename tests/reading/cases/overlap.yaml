press: eccentric.yaml
dies: dies.csv
tables:
- {file: overlap-*.csv}
