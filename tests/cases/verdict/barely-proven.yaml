# Just enough strokes to count as proof, and then light work.
press:
  name: 630 kN crank press
  strokes_per_minute: 60
  rated_force: 630 kN
  rated_at: 5
  crank: {at: 530, width: 140, eccentricity: 50, rod_length: 600, die_entry: 2}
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
    - {date: 2025-01-06, result: clean}
jobs:
- {date: 2024-09-02, force: 441 kN, thickness: 2, hours: 290}
- {date: 2025-01-13, force: 315 kN, thickness: 2, hours: 120}
