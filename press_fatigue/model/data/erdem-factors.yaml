# The factors of method erdem: Bozacı, Koçtaş and Çolak (2001), as Erdem (2007) prints them.

# Ky by finish, over the tensile strength in MPa. The 0.937 for ground is out of line, but as printed.
surface:
  tensile: [300, 400, 500, 600, 700, 800, 1000]
  mirror: [1, 1, 1, 1, 1, 1, 1]
  polished: [1, 0.99, 0.985, 0.98, 0.975, 0.972, 0.97]
  ground: [0.97, 0.96, 0.95, 0.94, 0.935, 0.937, 0.93]
  fine-turned: [0.93, 0.92, 0.91, 0.9, 0.89, 0.885, 0.88]
  rough-turned: [0.91, 0.9, 0.88, 0.86, 0.84, 0.82, 0.78]
  scaled: [0.8, 0.76, 0.67, 0.61, 0.56, 0.51, 0.43]

# Kb over the diameter in mm.
size:
  diameter: [10, 15, 20, 30, 40, 60, 120]
  factor: [1, 0.98, 0.95, 0.9, 0.85, 0.8, 0.75]

# q: one row for each tensile strength, over the notch radius in mm.
sensitivity:
  tensile: [420, 700, 1050, 1400]
  radius: [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4]
  factor:
    - [0.56, 0.64, 0.68, 0.72, 0.74, 0.76, 0.77, 0.78]
    - [0.67, 0.76, 0.79, 0.81, 0.83, 0.84, 0.85, 0.86]
    - [0.8, 0.85, 0.88, 0.9, 0.91, 0.915, 0.92, 0.92]
    - [0.88, 0.91, 0.92, 0.94, 0.95, 0.955, 0.96, 0.96]
