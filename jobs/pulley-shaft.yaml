# For `press-fatigue shaft`: a pulley shaft with one overhang, after M. A. Güler (2008).
# Only its x-y plane, and as the source takes it: no own weight and no shear deformation.
name: Pulley shaft
elastic_modulus: 207 GPa
shear_deformation: false
self_weight: false
segments:
  - {length: 770, diameter: 30}
bearings: [0, 470]
loads:
  - {name: belt pulling up, at: 200, down: -2880}
  - {name: overhung pulley, at: 770, down: 1800}
