# An eccentric shaft: the eccentric is turned from the solid, and the rod runs on it.
# Every figure here is an example. Replace it with that of your press. Lock the press out before you
# measure. Lengths are in mm, and every place is measured from the same end of the shaft.
#
#                                        eccentric
#     flywheel                         %%%%%%%%%%%%%
#        ||                            %%%%%%%%%%%%%  <- one piece with the shaft
#   =====||=====|======================%%%%%%%%%%%%%======================
#                [-------bush-------]                 [-------bush------]
#   0    60    120       205          300   360   420        515        600
format: 1
name: Example eccentric-shaft press (replace with your own)
example: true  # delete this line once every figure is that of your press
strokes_per_minute: 110  # count the strokes in one minute of running
prior_hours: 0  # the hours that this shaft ran before the log starts. A guess is better than 0.
rated_force: 400 kN  # from the nameplate, with its unit: kN, tonne or US ton
rated_at: 3  # the height above bottom dead centre up to which the press gives that force

crank:
  at: 360           # the middle of the eccentric
  width: 110        # the width of the rod's bearing on it
  eccentricity: 20  # half of the ram's stroke
  rod_length: 400   # between the rod's two centres
  die_entry: 1      # how far the punch goes into the die

drive:
  at: 60  # the middle of the flywheel or clutch
  # gear_diameter: 600  # only if a gear drives the shaft: its pitch diameter

flywheel: {inertia: 30}  # in kg m2. If the maker does not state it, give mass and diameter.
motor: {power: 4 kW}  # from the motor's plate

shaft:
  material: 42CrMo4  # a name from `press-fatigue materials`, or unknown

  # One line for each diameter, from the end where you started.
  segments:
    - {length: 120, diameter: 80}   # the flywheel's seat
    - {length: 180, diameter: 90}   # journal
    - {length: 120, diameter: 145}  # the eccentric's own diameter
    - {length: 180, diameter: 90}   # journal

  # Give the middle and the length of each bush. For a rolling bearing, leave out the length.
  bearings:
    - {at: 205, length: 170}
    - {at: 515, length: 170}

  loads:  # what hangs on the shaft, in kg
    - {name: flywheel, at: 60, mass: 220}

  # The places where a crack could start. Measure each fillet with a radius gauge. It matters most.
  sections:
    - {name: flywheel key, at: 60, notch: keyway}
    - {name: flywheel shoulder, at: 120, notch: shoulder, radius: 2}
    - {name: fillet, at: 300, notch: shoulder, radius: 7, finish: ground}
    - {name: far fillet, at: 420, notch: shoulder, radius: 7, finish: ground}

# To enter a crack test, a crash, a hardness or a new shaft, use `press-fatigue record`.
