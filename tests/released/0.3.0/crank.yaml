name: Crankshaft
strokes_per_minute: 40
rated_force: 1000 kN
rated_at: 7
rated_reverse_force: 150 kN
variable_speed: false
example: false
crank: {at: 671, width: 194, eccentricity: 65, rod_length: 750}
drive: {at: 94, gear_diameter: 1200, force_angle: 90}
shaft:
  material: 42CrMo4
  hardness: 280 HB
  incidents:
    - {date: 2026-02-20, force: 1100 kN, note: double blank}
  inspections:
    - {date: 2026-03-03, result: clean, straight: true, note: magnetic particle}
  segments:
    - {length: 471, diameter: 145}
    - {length: 90, web_width: 225}
    - {length: 220, diameter: 180}
    - {length: 90, web_width: 225}
    - {length: 283, diameter: 145}
  bearings: [{at: 323, length: 270}, {at: 1019, length: 270}]
  sections:
    - {name: journal, at: 471, notch: shoulder, radius: 13}
    - {name: pin, at: 561, notch: shoulder, radius: 13}
    - {name: far pin, at: 781, notch: shoulder, radius: 13}
    - {name: far journal, at: 871, notch: shoulder, radius: 13}
