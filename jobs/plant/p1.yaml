# An invented open-front press, with its flywheel on the shaft.
name: 400 kN press
strokes_per_minute: 90
rated_force: 400 kN
rated_at: 4
crank: {at: 420, width: 90, eccentricity: 30, rod_length: 400}
drive: {at: 60}
flywheel: {inertia: 32}
motor: {power: 4 kW}
shaft:
  material: C45
  segments:
    - {length: 140, diameter: 90}
    - {length: 180, diameter: 100}
    - {length: 200, diameter: 120}
    - {length: 160, diameter: 100}
  bearings: [240, 600]
  loads: [{name: flywheel, at: 60, mass: 260}]
  sections:
    - {name: flywheel key, at: 60, notch: keyway}
    - {name: flywheel shoulder, at: 140, notch: shoulder, radius: 2}
    - {name: drive side fillet, at: 320, notch: shoulder, radius: 4, finish: ground}
    - {name: sheave key, at: 420, notch: keyway}
    - {name: far side fillet, at: 520, notch: shoulder, radius: 4, finish: ground}
