# An overhung crank: the shaft runs from back to front, and the rod hangs outside both bearings.
# Every figure here is an example. Replace it with that of your press. Lock the press out before you
# measure. Lengths are in mm, and every place is measured from the same end of the shaft.
#
#     flywheel                                             collar  rod on the nose
#        ||                                                   ||   [========]
#   =====||=====|=============================================||==============
#                [-rear bush-]               [--front bush--]
#   0    70    140   220                           610      720 745   795    845
format: 1
name: Example overhung press (replace with your own)
example: true  # delete this line once every figure is that of your press
strokes_per_minute: 100  # count the strokes in one minute of running
prior_hours: 0  # the hours that this shaft ran before the log starts. A guess is better than 0.
rated_force: 400 kN  # from the nameplate, with its unit: kN, tonne or US ton
rated_at: 3  # the height above bottom dead centre up to which the press gives that force

crank:
  at: 795           # the middle of the rod's bearing: each mm further out counts
  width: 80         # the width of that bearing
  eccentricity: 35  # half of the ram's longest stroke. A job may give its own ram_stroke.
  rod_length: 420   # between the rod's two centres
  die_entry: 1      # how far the punch goes into the die

drive:
  at: 70  # the middle of the flywheel or clutch
  # gear_diameter: 600  # only if a gear drives the shaft: its pitch diameter

flywheel: {inertia: 34}  # in kg m2. If the maker does not state it, give mass and diameter.
motor: {power: 4 kW}  # from the motor's plate

shaft:
  material: C45  # a name from `press-fatigue materials`, or unknown

  # One line for each diameter, from the end where you started. If a cheek carries the nose beside
  # the shaft's axis, it is a web: give its width across the throw as web_width.
  segments:
    - {length: 140, diameter: 105}  # the flywheel's seat
    - {length: 580, diameter: 125}  # both journals
    - {length: 25, diameter: 165}   # collar
    - {length: 100, diameter: 100}  # the nose, under the eccentric bush

  # Give the middle and the length of each bush. For a rolling bearing, leave out the length.
  bearings:
    - {at: 220, length: 140}
    - {at: 610, length: 200}

  loads:  # what hangs on the shaft, in kg
    - {name: flywheel, at: 70, mass: 300}

  # The places where a crack could start. Measure each fillet with a radius gauge. It matters most.
  sections:
    - {name: clutch key, at: 70, notch: keyway}
    - {name: flywheel shoulder, at: 140, notch: shoulder, radius: 3}
    - {name: journal fillet, at: 720, notch: shoulder, radius: 8, finish: ground}
    - {name: nose fillet, at: 745, notch: shoulder, radius: 8, finish: ground}
    - {name: nose key, at: 795, notch: keyway}  # it drives the eccentric bush

# To enter a crack test, a crash, a hardness or a new shaft, use `press-fatigue record`.
