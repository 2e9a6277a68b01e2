# An invented open-frame press of usual proportions: a pin between webs, in long bushes, with an
# overhung gear. Its jobs keep to about half of its rating.
press:
  name: 1000 kN crank press
  strokes_per_minute: 38
  rated_force: 1000 kN
  rated_at: 7
  crank: {at: 671, width: 194, eccentricity: 65, rod_length: 750}
  drive: {at: 94, gear_diameter: 1200, force_angle: 90}
  flywheel: {inertia: 60, ratio: 6}  # on the countershaft
  motor: {power: 7.5 kW}
  shaft:
    material: C45
    segments:
      - {length: 188, diameter: 135}
      - {length: 283, diameter: 145}  # journal
      - {length: 90, web_width: 225}
      - {length: 220, diameter: 180}  # pin
      - {length: 90, web_width: 225}
      - {length: 283, diameter: 145}  # journal
    bearings: [{at: 323, length: 270}, {at: 1019, length: 270}]
    loads: [{name: gear, at: 94, mass: 600}]
    sections:
      - {name: gear key, at: 94, notch: keyway}
      - {name: gear shoulder, at: 188, notch: shoulder, radius: 4}
      - {name: journal fillet, at: 471, notch: shoulder, radius: 13, finish: ground}
      - {name: pin fillet, at: 561, notch: shoulder, radius: 13, finish: ground}
      - {name: far pin fillet, at: 781, notch: shoulder, radius: 13, finish: ground}
      - {name: far journal fillet, at: 871, notch: shoulder, radius: 13, finish: ground}
jobs:
  - {name: flange blanks, material: S235, thickness: 5, hole: 100, punches: 1, hours: 900}
  - {name: base plates, material: S235, thickness: 4, hole: 18, punches: 6, hours: 1400}
  - name: drawn cups
    material: DC04
    thickness: 2
    blank_diameter: 125
    draw_diameter: 75
    draw_depth: 30
    added_force: 45 kN  # the blank holder
    hours: 600
