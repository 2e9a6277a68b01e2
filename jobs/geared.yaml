# An invented log, whose jobs are kept in a spreadsheet.
press: geared-press.yaml
jobs: geared-jobs.csv
