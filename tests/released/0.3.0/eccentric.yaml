name: Eccentric
strokes_per_minute: 100
rated_force: 40 tonne
rated_at: 4
prior_hours: 5000
crank: {at: 300, eccentricity: 25, rod_length: 375}
drive: {at: 0}
shaft:
  material: C45
  segments:
    - {length: 600, diameter: 100}
  bearings: [100, {at: 500, offset: 0.05, until: 2026-03-01}]
