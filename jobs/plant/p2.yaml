# An invented geared press.
name: 800 kN press
strokes_per_minute: 50
rated_force: 800 kN
rated_at: 6
crank: {at: 560, width: 130, eccentricity: 45, rod_length: 520}
drive: {at: 70, gear_diameter: 800}
flywheel: {inertia: 38, ratio: 5}
motor: {power: 7.5 kW}
shaft:
  material: 42CrMo4
  segments:
    - {length: 170, diameter: 130}
    - {length: 260, diameter: 140}
    - {length: 260, diameter: 165}
    - {length: 210, diameter: 140}
  bearings: [320, 800]
  loads: [{name: main gear, at: 70, mass: 310}]
  sections:
    - {name: gear key, at: 70, notch: keyway}
    - {name: gear shoulder, at: 170, notch: shoulder, radius: 3}
    - {name: drive side fillet, at: 430, notch: shoulder, radius: 6, finish: ground}
    - {name: sheave key, at: 560, notch: keyway}
    - {name: far side fillet, at: 690, notch: shoulder, radius: 6, finish: ground}
