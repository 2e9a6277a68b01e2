# Shaft steels, in MPa at their reference diameter. The first name is the one printed, and `source` is a
# key of sources.yaml. `kin` are material numbers and foreign grades that the row is taken for.
# A +N row is its carbon steel as rolled or normalised. It has the same group and size rule as
# the tempered row, so that it is the weaker of the two in every size.
- {names: [S235, S235JR, St37, Fe37], kin: [St37-2, '1.0038', A36, Q235, SS400], group: structural, tensile_strength: 360, yield_strength: 235, source: din743}
- {names: [S275, S275JR, St44], kin: ['1.0044'], group: structural, tensile_strength: 410, yield_strength: 275, source: din743}
- {names: [S355, St52, S355JR, S355J2], kin: [St52-3, '1.0045', '1.0570', '1.0577', Q345, Q355], group: structural, tensile_strength: 470, yield_strength: 355, source: din743}
- {names: [E295, St50, Fe50], kin: [St50-2, '1.0050'], group: structural, tensile_strength: 470, yield_strength: 295, source: din743}
- {names: [E335, St60, Fe60], kin: [St60-2, '1.0060'], group: structural, tensile_strength: 570, yield_strength: 335, source: din743}
- {names: [E360, St70, Fe70], kin: [St70-2, '1.0070'], group: structural, tensile_strength: 670, yield_strength: 360, source: din743}
- {names: [C35+N], kin: [], group: quenched-tempered, tensile_strength: 495, yield_strength: 270, source: summit}
- {names: [C35, C35E, Ck35], kin: ['1.0501', '1.1181', '1035', '35', S35C], group: quenched-tempered, tensile_strength: 630, yield_strength: 430, source: din743}
- {names: [C40+N], kin: [], group: quenched-tempered, tensile_strength: 550, yield_strength: 280, source: en8}
- {names: [C40, C40E, Ck40], kin: ['1.0511', '1.1186', '1040', '40', S40C, EN8, 080M40], group: quenched-tempered, tensile_strength: 650, yield_strength: 460, source: din743}
- {names: [C45+N], kin: [], group: quenched-tempered, tensile_strength: 600, yield_strength: 340, source: c45n}
- {names: [C45, C45E, Ck45], kin: ['1.0503', '1.1191', '1045', C1045, '45', S45C, SM45C], group: quenched-tempered, tensile_strength: 700, yield_strength: 490, source: din743}
- {names: [C50, C50E, Ck50], kin: ['1.0540', '1.1206'], group: quenched-tempered, tensile_strength: 750, yield_strength: 520, source: din743}
- {names: [C55, C55E, Ck55], kin: ['1.0535', '1.1203'], group: quenched-tempered, tensile_strength: 800, yield_strength: 550, source: din743}
- {names: [C60, C60E, Ck60], kin: ['1.0601', '1.1221'], group: quenched-tempered, tensile_strength: 850, yield_strength: 580, source: din743}
- {names: [41Cr4], kin: ['1.7035', '5140', 40Cr, SCr440, EN18], group: quenched-tempered, tensile_strength: 1000, yield_strength: 800, source: din743}
- {names: [34CrMo4], kin: ['1.7220', '4135', 35CrMo, SCM435], group: quenched-tempered, tensile_strength: 1000, yield_strength: 800, source: din743}
- {names: [42CrMo4], kin: ['1.7225', 42CrMoS4, '1.7227', '4140', '4142', 42CrMo, 42CrMoA, SCM440, EN19, EN19T, 709M40], group: quenched-tempered, tensile_strength: 1100, yield_strength: 900, source: din743}
- {names: [50CrMo4], kin: ['1.7228', '4150'], group: quenched-tempered, tensile_strength: 1100, yield_strength: 900, source: din743}
- {names: [36CrNiMo4], kin: ['1.6511', '4340', 40CrNiMo, 40CrNiMoA, SNCM439, EN24, EN24T, 817M40], group: quenched-tempered, tensile_strength: 1100, yield_strength: 900, source: din743}
- {names: [34CrNiMo6], kin: ['1.6582'], group: quenched-tempered, tensile_strength: 1200, yield_strength: 1000, source: din743}
- {names: [30CrNiMo8], kin: ['1.6580'], group: quenched-tempered, tensile_strength: 1030, yield_strength: 850, source: din743}
- {names: [16MnCr5], kin: ['1.7131'], group: case-hardening, tensile_strength: 1000, yield_strength: 695, source: din743}
- {names: [20MnCr5], kin: ['1.7147'], group: case-hardening, tensile_strength: 1200, yield_strength: 850, source: din743}
