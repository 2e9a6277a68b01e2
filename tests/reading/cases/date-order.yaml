press: eccentric.yaml
dies: dies.csv
tables:
- {file: date-order.csv, date_order: ymd}
