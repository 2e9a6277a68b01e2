# The new shaft is not in yet.
press:
  name: 400 kN eccentric press
  strokes_per_minute: 110
  rated_force: 400 kN
  rated_at: 3
  crank: {at: 360, width: 110, eccentricity: 20, rod_length: 400, die_entry: 1}
  drive: {at: 60}
  flywheel: {inertia: 30}
  motor: {power: 4 kW}
  shaft:
    material: 42CrMo4
    segments:
    - {length: 120, diameter: 80}
    - {length: 180, diameter: 90}
    - {length: 120, diameter: 145}
    - {length: 180, diameter: 90}
    bearings:
    - {at: 205, length: 170}
    - {at: 515, length: 170}
    loads:
    - {name: flywheel, at: 60, mass: 220}
    sections:
    - {name: flywheel key, at: 60, notch: keyway}
    - {name: flywheel shoulder, at: 120, notch: shoulder, radius: 2}
    - {name: fillet, at: 300, notch: shoulder, radius: 7, finish: ground}
    - {name: far fillet, at: 420, notch: shoulder, radius: 7, finish: ground}
    installed: 2099-01-01
jobs:
- {force: 150 kN, thickness: 2, hours: 10}
