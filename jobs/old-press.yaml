# An invented press with a usual past: ten years at up to 70 % of its rating, and then a clean crack
# test. The years are written as dated jobs, because prior_hours are a guess and prove nothing.
format: 1
press:
  name: Old 630 kN press
  strokes_per_minute: 60
  rated_force: 630 kN
  rated_at: 5
  crank: {at: 530, width: 140, eccentricity: 50, rod_length: 600}
  drive: {at: 75, gear_diameter: 900, force_angle: 180}
  flywheel: {inertia: 20, ratio: 5}
  motor: {power: 5.5 kW}
  shaft:
    material: C45
    segments:
      - {length: 150, diameter: 105}
      - {length: 230, diameter: 115}
      - {length: 70, web_width: 180}
      - {length: 160, diameter: 145}
      - {length: 70, web_width: 180}
      - {length: 230, diameter: 115}
    bearings:
      - {at: 260, length: 220}
      - {at: 800, length: 220}
    loads:
      - {name: gear, at: 75, mass: 320}
    sections:
      - {name: gear key, at: 75, notch: keyway}
      - {name: gear shoulder, at: 150, notch: shoulder, radius: 3}
      - {name: journal fillet, at: 380, notch: shoulder, radius: 10, finish: ground}
      - {name: pin fillet, at: 450, notch: shoulder, radius: 10, finish: ground}
      - {name: far pin fillet, at: 610, notch: shoulder, radius: 10, finish: ground}
      - {name: far journal fillet, at: 680, notch: shoulder, radius: 10, finish: ground}
    inspections:
      - {date: 2026-01-05, result: clean, note: magnetic particle}

dies:
  - {die: hinge, force: 441 kN, thickness: 2}
  - {die: washer, force: 250 kN, thickness: 1.5}

jobs:
  - {die: hinge, date: 2016-01-04, end: 2025-12-19, hours: 8000}
  - {die: washer, date: 2016-01-04, end: 2025-12-19, hours: 12000}
  - {die: hinge, date: 2026-01-12, hours: 120}
  - {die: washer, date: 2026-02-02, hours: 180}
