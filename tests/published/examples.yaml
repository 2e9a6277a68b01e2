# Not published: figures for the example logs from a separate calculation of the same method.

erdem-2007.yaml:
  verdict: ok
  critical_section: '7'
  job: 1
  figures: {strokes: 1248000.0, hours: 208.0, contact_angle_deg: 35.7646, cutting_force_n: 103954.7, rod_force_n: 104033.7, side_force_n: 4053.543, tangential_force_n: 64046.12, radial_force_n: 81982.3, radial_x_n: 47915.08, radial_y_n: 66522.49, torque_nmm: 1601153.0}
  reactions:
    - {at_mm: 212.0, vertical_n: 815.3962, horizontal_n: 293.7501}
    - {at_mm: 1512.0, vertical_n: -36225.46, horizontal_n: -26114.1}
    - {at_mm: 1717.0, vertical_n: -30684.43, horizontal_n: -22094.74}
  stresses:
    - {name: '4', moment_nmm: 627521.1, torque_nmm: 1601153.0, stress_mpa: 17.59325, fatigue_safety: 25.06643, yield_safety: 27.57164}
    - {name: '7', moment_nmm: 1890576.0, torque_nmm: 1601153.0, stress_mpa: 48.27832, fatigue_safety: 9.134535, yield_safety: 14.07772}
  sections:
    - {name: '4', at_mm: 1462.0, diameter_mm: 104.0, fatigue_limit_mpa: 441.0, fatigue_safety: 16.97746, yield_safety: 18.67649, life: {miner: {strokes: null, extrapolated_strokes: 8.028844e+18, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 4.810805e+19, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 4.481684e+19, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 14.2841, sd_mpa: 5.010729}}
    - {name: '7', at_mm: 1667.0, diameter_mm: 96.0, fatigue_limit_mpa: 441.0, fatigue_safety: 6.188311, yield_safety: 9.53699, life: {miner: {strokes: null, extrapolated_strokes: 9.790261e+17, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 2.039096e+18, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 1.644512e+18, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 39.20438, sd_mpa: 13.73979}}

jobs.yaml:
  verdict: ok
  critical_section: 'eccentric key'
  job: 7
  figures: {strokes: 48000.0, hours: 8.0, contact_angle_deg: 26.5359, cutting_force_n: 153455.8, rod_force_n: 153524.0, side_force_n: 4572.542, tangential_force_n: 72648.55, radial_force_n: 135247.2, radial_x_n: 60422.82, radial_y_n: 120999.5, torque_nmm: 2826465.0, work_j: 73.6588, speed_fluctuation: 0.01143785, motor_power_w: 159.0406}
  reactions:
    - {at_mm: 212.0, vertical_n: 4896.696, horizontal_n: 25.56043}
    - {at_mm: 1512.0, vertical_n: -83469.48, horizontal_n: -2473.922}
    - {at_mm: 1717.0, vertical_n: -70720.21, horizontal_n: -2124.181}
  stresses:
    - {name: flywheel shoulder, moment_nmm: 322014.8, torque_nmm: 2826465.0, stress_mpa: 11.92351, fatigue_safety: 10.41019, yield_safety: 13.73008}
    - {name: journal 2 outer, moment_nmm: 3070611.0, torque_nmm: 2826465.0, stress_mpa: 23.24159, fatigue_safety: 5.305456, yield_safety: 10.30459}
    - {name: eccentric key, moment_nmm: 5346939.0, torque_nmm: 2826465.0, stress_mpa: 36.32863, fatigue_safety: 2.670499, yield_safety: 6.505728}
  sections:
    - {name: flywheel shoulder, at_mm: 112.0, diameter_mm: 96.0, fatigue_limit_mpa: 124.126, kt_bending: 2.474547, kt_torsion: 1.651982, kf_bending: 1.957882, kf_torsion: 1.405355, fatigue_safety: 10.41019, yield_safety: 13.73008, life: {miner: {strokes: null, extrapolated_strokes: 5.479617e+20, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 2.129898e+20, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 2.129898e+20, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 7.835847, sd_mpa: 1.966143}}
    - {name: journal 2 outer, at_mm: 1562.0, diameter_mm: 100.0, fatigue_limit_mpa: 123.3072, kt_bending: 2.482947, kt_torsion: 1.654317, kf_bending: 1.964528, kf_torsion: 1.407342, fatigue_safety: 5.305456, yield_safety: 10.30459, life: {miner: {strokes: null, extrapolated_strokes: 224827000000000.0, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 120610000000000.0, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 120610000000000.0, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 13.2564, sd_mpa: 4.420411}}
    - {name: eccentric key, at_mm: 1614.5, diameter_mm: 100.0, fatigue_limit_mpa: 97.01557, kt_bending: null, kt_torsion: null, kf_bending: 2.51962, kf_torsion: 1.491475, fatigue_safety: 2.670499, yield_safety: 6.505728, life: {miner: {strokes: null, extrapolated_strokes: 188172900000.0, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 108062500000.0, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 108062500000.0, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 20.27039, sd_mpa: 6.933381}}

heavy-plate.yaml:
  verdict: act
  critical_section: 'eccentric key'
  job: 4
  figures: {strokes: 72000.0, hours: 12.0, contact_angle_deg: 35.7678, cutting_force_n: 516096.0, rod_force_n: 516488.3, side_force_n: 20125.89, tangential_force_n: 317989.0, radial_force_n: 406992.8, radial_x_n: 237888.0, radial_y_n: 330230.8, torque_nmm: 11347360.0, work_j: 928.9728, speed_fluctuation: 0.1442523, motor_power_w: 2062.906}
  reactions:
    - {at_mm: 212.0, vertical_n: 6923.848, horizontal_n: 112.5034}
    - {at_mm: 1512.0, vertical_n: -279671.8, horizontal_n: -10888.88}
    - {at_mm: 1717.0, vertical_n: -239185.2, horizontal_n: -9349.508}
  stresses:
    - {name: flywheel shoulder, moment_nmm: 322014.8, torque_nmm: 11347360.0, stress_mpa: 46.18431, fatigue_safety: 2.687623, yield_safety: 3.442811}
    - {name: journal 2 outer, moment_nmm: 10150400.0, torque_nmm: 11347360.0, stress_mpa: 79.88647, fatigue_safety: 1.543531, yield_safety: 2.838015}
    - {name: eccentric key, moment_nmm: 17866130.0, torque_nmm: 11347360.0, stress_mpa: 122.2257, fatigue_safety: 0.7937414, yield_safety: 1.87625}
  sections:
    - {name: flywheel shoulder, at_mm: 112.0, diameter_mm: 96.0, fatigue_limit_mpa: 124.126, kt_bending: 2.474547, kt_torsion: 1.651982, kf_bending: 1.957882, kf_torsion: 1.405355, fatigue_safety: 2.687623, yield_safety: 3.442811, life: {miner: {strokes: null, extrapolated_strokes: 77126170000000.0, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 49549370000000.0, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 49549370000000.0, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 15.108, sd_mpa: 5.829152}}
    - {name: journal 2 outer, at_mm: 1562.0, diameter_mm: 100.0, fatigue_limit_mpa: 123.3072, kt_bending: 2.482947, kt_torsion: 1.654317, kf_bending: 1.964528, kf_torsion: 1.407342, fatigue_safety: 1.543531, yield_safety: 2.838015, life: {miner: {strokes: null, extrapolated_strokes: 5483031000.0, used: 0.0, remaining_hours: null}, corten_dolan: {strokes: null, extrapolated_strokes: 3962379000.0, used: 0.0, remaining_hours: null}, marin: {strokes: null, extrapolated_strokes: 3962379000.0, used: 0.0, remaining_hours: null}}, reliability: {survival_now: 1.0, survival_horizon: 1.0, strokes_50: null, strokes_90: null, strokes_99: null, mean_mpa: 28.53229, sd_mpa: 10.23235}}
    - {name: eccentric key, at_mm: 1614.5, diameter_mm: 100.0, fatigue_limit_mpa: 97.01557, kt_bending: null, kt_torsion: null, kf_bending: 2.51962, kf_torsion: 1.491475, fatigue_safety: 0.7937414, yield_safety: 1.87625, life: {miner: {strokes: 14927800.0, extrapolated_strokes: 14927800.0, used: 0.5393965, remaining_hours: 1145.966}, corten_dolan: {strokes: 15176250.0, extrapolated_strokes: 15176250.0, used: 0.530566, remaining_hours: 1187.374}, marin: {strokes: 16979730.0, extrapolated_strokes: 16979730.0, used: 0.4742124, remaining_hours: 1487.956}}, reliability: {survival_now: 0.9833346, survival_horizon: 0.7848423, strokes_50: 39274790.0, strokes_90: 14366260.0, strokes_99: 7020610.0, mean_mpa: 44.37197, sd_mpa: 15.7722}}
