# A long shaft on three bearings, with an eccentric sheave keyed on between the last two.
# Every figure here is an example. Replace it with that of your press. Lock the press out before you
# measure. Lengths are in mm, and every place is measured from the same end of the shaft.
#
#   flywheel                                                    sheave
#      ||                                                      [=======]
#   ===||===|========|============================|===========|=========|===========
#                ^                                      ^                     ^
#   0  60  120  190 260                          1100  1170 1240 1300 1360  1420 1480
format: 1
name: Example three-bearing press (replace with your own)
example: true  # delete this line once every figure is that of your press
strokes_per_minute: 90  # count the strokes in one minute of running
prior_hours: 0  # the hours that this shaft ran before the log starts. A guess is better than 0.
rated_force: 400 kN  # from the nameplate, with its unit: kN, tonne or US ton
rated_at: 4  # the height above bottom dead centre up to which the press gives that force

crank:
  at: 1300          # the middle of the sheave
  width: 110        # the width of the rod's bearing on it
  eccentricity: 25  # half of the ram's stroke
  rod_length: 380   # between the rod's two centres
  die_entry: 2      # how far the punch goes into the die

drive:
  at: 60  # the middle of the flywheel or clutch
  # gear_diameter: 600  # only if a gear drives the shaft: its pitch diameter

flywheel: {inertia: 32}  # in kg m2. If the maker does not state it, give mass and diameter.
motor: {power: 4 kW}  # from the motor's plate

shaft:
  material: C45  # a name from `press-fatigue materials`, or unknown

  # One line for each diameter, from the end where you started. Do not list the sheave itself.
  segments:
    - {length: 120, diameter: 95}   # the flywheel's seat
    - {length: 140, diameter: 105}  # journal
    - {length: 840, diameter: 115}
    - {length: 140, diameter: 105}  # journal
    - {length: 120, diameter: 100}  # under the sheave
    - {length: 120, diameter: 95}   # journal

  # The middle of each rolling or self-aligning bearing. A plain bush is {at: 190, length: 130}.
  # A bearing that is worn or out of line bends this shaft. Write it as {at: 1170, offset: -0.1}.
  bearings: [190, 1170, 1420]

  loads:  # what hangs on the shaft, in kg
    - {name: flywheel, at: 60, mass: 260}

  # The places where a crack could start. Measure each fillet with a radius gauge. It matters most.
  sections:
    - {name: flywheel key, at: 60, notch: keyway}
    - {name: flywheel shoulder, at: 120, notch: shoulder, radius: 2}
    - {name: journal 1, at: 260, notch: shoulder, radius: 3, finish: ground}
    - {name: journal 2, at: 1100, notch: shoulder, radius: 3, finish: ground}
    - {name: sheave shoulder, at: 1240, notch: shoulder, radius: 2, finish: ground}
    - {name: sheave key, at: 1300, notch: keyway}
    - {name: journal 3, at: 1360, notch: shoulder, radius: 2, finish: ground}

# To enter a crack test, a crash, a hardness or a new shaft, use `press-fatigue record`.
