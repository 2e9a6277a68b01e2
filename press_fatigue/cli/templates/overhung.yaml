# An overhung crank: the shaft runs from back to front, and the rod hangs outside both bearings.
# Every figure here is an example: replace it with your machine's. Lock the press out before you
# measure. Lengths are in mm, and every place is measured from the same end of the shaft.
#
#     flywheel                                             collar  rod on the nose
#        ||                                                   ||   [========]
#   =====||=====|=============================================||==============
#                [-rear bush-]               [--front bush--]
#   0    70    140   220                           610      720 745   795    845
format: 1
name: Example overhung press (replace with your own)
strokes_per_minute: 100  # count the strokes in one minute of running
prior_hours: 0  # hours that this shaft ran before the log starts; a guess beats 0
rated_force: 400 kN  # from the nameplate, with its unit: kN, tonne or US ton
rated_at: 3  # the height above bottom dead centre up to which the press gives that force

crank:
  at: 795           # the middle of the rod's bearing: each mm further out counts
  width: 80         # of that bearing
  eccentricity: 35  # half of the ram's longest stroke; a job with another gives ram_stroke
  rod_length: 420   # from the eccentric's centre to the wrist pin's or the ball's
  die_entry: 1      # how far the punch goes into the die

drive:
  at: 70  # the middle of the flywheel or clutch
  # gear_diameter: 600  # only if a gear drives the shaft: its pitch diameter

flywheel: {inertia: 34}  # kg m2, if the maker states it; else mass and diameter
motor: {power: 4 kW}  # from the motor's plate

shaft:
  material: C45  # a name from `press-fatigue materials`

  # One line for each diameter, from the end where you started. If a cheek carries the nose beside
  # the shaft's axis, it is a web: give its width across the throw as web_width.
  segments:
    - {length: 140, diameter: 105}  # the flywheel's seat
    - {length: 580, diameter: 125}  # both journals
    - {length: 25, diameter: 165}   # collar
    - {length: 100, diameter: 100}  # the nose, under the eccentric bush

  # Each bush once: its middle and its length. For a rolling bearing, leave out the length.
  bearings:
    - {at: 220, length: 140}
    - {at: 610, length: 200}

  loads:  # what hangs on the shaft, in kg
    - {name: flywheel, at: 70, mass: 300}

  # Where a crack could start. Take each fillet's radius with a radius gauge: it matters most.
  sections:
    - {name: clutch key, at: 70, notch: keyway}
    - {name: flywheel shoulder, at: 140, notch: shoulder, radius: 3}
    - {name: journal fillet, at: 720, notch: shoulder, radius: 8, finish: ground}
    - {name: nose fillet, at: 745, notch: shoulder, radius: 8, finish: ground}
    - {name: nose key, at: 795, notch: keyway}
