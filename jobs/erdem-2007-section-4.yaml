# For `press-fatigue life`: the stresses that H. Erdem (2007) prints for section 4, in MPa.
# Each job's cycles are its hours at an assumed 100 strokes a minute.
name: Erdem (2007), section 4 as printed
curve: {form: log-linear, points: [[1e3, 540], [1e6, 441]]}
analysis: {reference: first}  # as the thesis's worksheet takes it
levels:
  - {stress: 40.50097218, cycles: 1248000}
  - {stress: 40.5357316, cycles: 240000}
  - {stress: 39.62029365, cycles: 144000}
  - {stress: 38.07028382, cycles: 96000}
  - {stress: 40.24848812, cycles: 48000}
  - {stress: 40.12991982, cycles: 192000}
  - {stress: 43.39507992, cycles: 48000}
  - {stress: 38.29819107, cycles: 384000}
  - {stress: 40.87165794, cycles: 240000}
  - {stress: 43.39507992, cycles: 96000}
  - {stress: 40.87165794, cycles: 192000}
  - {stress: 40.12991982, cycles: 96000}
  - {stress: 38.86839196, cycles: 192000}
  - {stress: 41.86809619, cycles: 288000}
  - {stress: 38.46178754, cycles: 288000}
  - {stress: 41.37794318, cycles: 96000}
  - {stress: 41.37794318, cycles: 192000}
  - {stress: 41.37794318, cycles: 288000}
  - {stress: 41.37794318, cycles: 288000}
  - {stress: 40.96355141, cycles: 48000}
  - {stress: 40.67537787, cycles: 48000}
  - {stress: 38.1007141, cycles: 192000}
  - {stress: 37.67372243, cycles: 192000}
  - {stress: 40.12991982, cycles: 288000}
  - {stress: 38.07028382, cycles: 288000}
  - {stress: 40.87165794, cycles: 288000}
  - {stress: 39.19020526, cycles: 240000}
  - {stress: 38.81885733, cycles: 288000}
  - {stress: 37.98409555, cycles: 288000}
  - {stress: 38.60359024, cycles: 288000}
  - {stress: 38.16543803, cycles: 288000}
  - {stress: 38.68482263, cycles: 288000}
  - {stress: 37.55448116, cycles: 288000}
  - {stress: 39.43274655, cycles: 288000}
  - {stress: 39.23357349, cycles: 288000}
