press: eccentric.yaml
dies: dies.csv
tables:
- file: newest-first.csv
  columns: {date: Time, counter: Counter}
