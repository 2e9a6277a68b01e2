press: eccentric.yaml
dies: dies.csv
tables:
- file: fill-down.csv
  fill_down: [die]
