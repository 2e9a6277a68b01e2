# An invented straight-side press: two bearings, two cranks, a gear drive and a rating.
name: Geared 100-tonne press
strokes_per_minute: 45
prior_hours: 6000
rated_force: 100 tonne
rated_at: 6
crank: {at: [480, 1020], width: 120, eccentricity: 50, rod_length: 600}
drive: {at: 70, gear_diameter: 900}
flywheel: {inertia: 45, ratio: 5.5}  # on the countershaft
motor: {power: 7.5 kW}
shaft:
  material: 42CrMo4
  segments:
    - {length: 160, diameter: 150}
    - {length: 220, diameter: 160}
    - {length: 740, diameter: 190}
    - {length: 220, diameter: 160}
  bearings: [270, 1230]
  loads:
    - {name: main gear, at: 70, mass: 380}
  sections:
    - {name: gear key, at: 70, notch: keyway}
    - {name: gear shoulder, at: 160, notch: shoulder, radius: 3}
    - {name: drive side fillet, at: 380, notch: shoulder, radius: 8, finish: ground}
    - {name: left sheave key, at: 480, notch: keyway}
    - {name: oil way, at: 750, notch: cross-hole, radius: 4}
    - {name: right sheave key, at: 1020, notch: keyway}
    - {name: far side fillet, at: 1120, notch: shoulder, radius: 8, finish: ground}
