# A crankshaft: the rod runs on a pin between two webs, and the journals run in long bushes.
# Every figure here is an example. Replace it with that of your press. Lock the press out before you
# measure. Lengths are in mm, and every place is measured from the same end of the shaft.
#
#                              web     pin     web                       a web, seen along the shaft
#     gear                    #####===========#####  <- the pin's axis     .---------.
#      ||                     #####           #####     eccentricity       |   pin   |
#   ===||=====|===============#####           #####===============         | journal |
#              [----bush----]                       [----bush----]         '---------'
#   0  75    150    260      380 450   530   610 680     800    910        <web_width>
format: 1
name: Example crankshaft press (replace with your own)
example: true  # delete this line once every figure is that of your press
strokes_per_minute: 60  # count the strokes in one minute of running
prior_hours: 0  # the hours that this shaft ran before the log starts. A guess is better than 0.
rated_force: 630 kN  # from the nameplate, with its unit: kN, tonne or US ton
rated_at: 5  # the height above bottom dead centre up to which the press gives that force

crank:
  at: 530           # the middle of the pin
  width: 140        # the width of the rod's bearing on it
  eccentricity: 50  # half of the ram's stroke
  rod_length: 600   # between the rod's two centres
  die_entry: 2      # how far the punch goes into the die

drive:
  at: 75              # the middle of the gear, or of a flywheel on this shaft
  gear_diameter: 900  # its pitch diameter. Leave it out if no gear drives the shaft.
  force_angle: 180    # the direction in which the pinion pushes the gear: 0 is up, 180 is down

flywheel: {inertia: 20, ratio: 5}  # in kg m2. The ratio is its turns for each stroke.
motor: {power: 5.5 kW}  # from the motor's plate

shaft:
  material: C45  # a name from `press-fatigue materials`, or unknown

  # List the parts from the end where you started. A web's length is its thickness along the shaft, and its
  # web_width is measured across the throw.
  segments:
    - {length: 150, diameter: 105}  # the gear's seat
    - {length: 230, diameter: 115}  # journal
    - {length: 70, web_width: 180}
    - {length: 160, diameter: 145}  # pin
    - {length: 70, web_width: 180}
    - {length: 230, diameter: 115}  # journal

  # Give the middle and the length of each bush. For a rolling bearing, leave out the length.
  bearings:
    - {at: 260, length: 220}
    - {at: 800, length: 220}

  loads:  # what hangs on the shaft, in kg
    - {name: gear, at: 75, mass: 320}

  # The places where a crack could start. Measure each fillet with a radius gauge. It matters most.
  sections:
    - {name: gear key, at: 75, notch: keyway}
    - {name: gear shoulder, at: 150, notch: shoulder, radius: 3}
    - {name: journal fillet, at: 380, notch: shoulder, radius: 10, finish: ground}
    - {name: pin fillet, at: 450, notch: shoulder, radius: 10, finish: ground}
    - {name: far pin fillet, at: 610, notch: shoulder, radius: 10, finish: ground}
    - {name: far journal fillet, at: 680, notch: shoulder, radius: 10, finish: ground}

# To enter a crack test, a crash, a hardness or a new shaft, use `press-fatigue record`.
