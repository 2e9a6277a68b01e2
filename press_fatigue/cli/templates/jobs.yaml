# The job log: one line for each run of one die on one sheet. These jobs are examples.
# Bare numbers are mm, MPa and hours. Units work too: 1/16", 16 ga, 60 ksi, 7:30.
format: 1
press: press.yaml

# material   a name from `press-fatigue materials`. The certificate's tensile_strength is better.
# thickness  the thickness of the sheet.
# hole       a diameter, or square 10, rectangle 8x20, obround 4x20, hexagon 12, perimeter 55.
# punches    how many punches cut in the same stroke.
# hours      how long the press ran. If it has a counter, give strokes instead.
#
# You can also keep these columns in a spreadsheet. Then write:  jobs: jobs.xlsx
jobs:
  - {name: vent panels, date: 2026-01-12, material: DC01, thickness: 1, hole: 5, punches: 32, hours: 120}
  - {name: cable trays, date: 2026-02-02, material: S235, thickness: 16 ga, hole: obround 7x25, punches: 4, hours: 64}
  - {name: drain covers, date: 2026-02-16, tensile_strength: 620, thickness: 1.5, hole: 8, punches: 8, strokes: 90000}

  # A die with several kinds of punch. Its force_factor allows for dull punches.
  - name: brackets
    date: 2026-03-02
    material: S235
    thickness: 2
    holes:
      - {hole: 9, punches: 2}
      - {hole: rectangle 12x20, punches: 1}
    force_factor: 1.2
    hours: 7:30

  # The reading of a tonnage monitor replaces the material and the holes. A force must have its unit.
  - {name: washers, date: 2026-03-09, thickness: 2, force: 15 tonne, hours: 16}

# Your own sheets, to use by name:
# materials:
#   coil 7: {tensile_strength: 395, family: steel}

# The settings that are changed most often, with their defaults:
# analysis:
#   shear_ratio: 0.8      # shear strength over tensile strength
#   min_safety: 1.2       # a lower safety factor gives the verdict watch
#   horizon_hours: 2000   # how far the verdict looks ahead
