# Printed in H. Erdem (2007), Eksantrik Pres Milinde Gerilme Analizleri, Ömür ve Güvenirlik
# Değerlendirmeleri, MSc thesis, Yıldız Technical University. In N, mm, MPa and strokes.
# erdem-jobs.csv holds its 35 jobs' torque, and their moment and stress at sections 1 to 7.
forces_of_job_1: {cutting_force_n: 103954.66, rod_force_n: 104033.6611, side_force_n: 4053.55326, tangential_force_n: 64046.14154, radial_force_n: 81982.28094, radial_x_n: 47915.08522, radial_y_n: 66522.46987}
reactions_of_job_1: {vertical: [1976.295796, -44748.14797, -23322.61769], horizontal: [44.03792084, -24280.8454, -23678.27775]}
fatigue_strength: [119.25117, 119.25117, 109.2154916, 113.8629593, 119.25117, 229.32, 119.25117]
reliability_of_section_4: {mean: 1.1339309, deviation: 39.31680451, equivalent_stress: 39.75108049, value: 0.837}
lives:  # with the first job as the reference level
  - {section: 4, curve: log-linear, miner: 1.44231e+18, corten_dolan: 1.53128e+18, marin: 1.52805e+18, equivalent_stress: 39.75108, harmonic_stress: 39.64234, miner_harmonic: 1.45329e+18}
  - {section: 4, curve: log-log, miner: 7.44727e+40, corten_dolan: 8.1424e+40, equivalent_stress: 41.883963}
  - {section: 5, curve: log-linear, miner: 2.74556e+18, corten_dolan: 1.62492e+18, miner_harmonic: 2.9955e+18}
  - {section: 5, curve: log-log, miner: 3.807e+39, corten_dolan: 3.20351e+45}
  - {section: 6, curve: log-linear, miner: 3.73532e+18, corten_dolan: 2.39367e+18, miner_harmonic: 5.17737e+18}
  - {section: 6, curve: log-log, corten_dolan: 1.12351e+46}
  - {section: 7, curve: log-linear, miner: 1.38477e+18, corten_dolan: 9.60566e+17, miner_harmonic: 3.56546e+18}
  - {section: 7, curve: log-log, corten_dolan: 6.31541e+39}

# Not printed: what the thesis's three-support formula gives without its worksheet's slip.
reactions_of_a_uniform_shaft: {vertical: [675.375644, -35197.49027, -31572.35524], horizontal: [192.9751587, -25374.26268, -22733.7977]}
