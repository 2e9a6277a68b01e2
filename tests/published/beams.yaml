# Load cases of M. G. Kutay (2010), Miller ve Kirişler, and a pulley shaft of M. A. Güler (2008).
# The sources' drawings were not at hand, so each layout follows from its formulas.
# A figure is [place, exact Euler-Bernoulli value] in N, mm and rad. A third number is the magnitude
# that the source prints, where it is no misprint.

Kutay 1:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{at: 500, down: 2000}]}
  reaction: [[0, 1000.0, 1000], [1000, 1000.0, 1000]]
  moment: [[500, 500000.0, 500000], [300, 300000.0, 300000]]
  deflection: [[500, -0.59523869, 0.6], [300, -0.471429043, 0.47]]
  slope: [[0, -0.00178571607, 0.0018], [1000, 0.00178571607, 0.0018], [300, -0.00114285829]]

Kutay 2:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{at: 300, down: 2000}]}
  reaction: [[0, 1400.0, 1400], [1000, 600.0, 600]]
  moment: [[300, 420000.0, 420000], [200, 280000.0, 280000], [500, 300000.0, 300000], [449.2, 330480.0]]
  deflection: [[449.2, -0.477323254, 0.48], [300, -0.42000042, 0.42], [200, -0.313333647, 0.31], [500, -0.471429043, 0.47]]
  slope: [[0, -0.0017000017, 0.0017], [1000, 0.0013000013, 0.0013]]

Kutay 3:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{at: 350, down: 2000}, {at: 650, down: 2000}]}
  reaction: [[0, 2000.0, 2000], [1000, 2000.0, 2000]]
  moment: [[350, 700000.0, 700000], [500, 700000.0, 700000], [250, 500000.0, 500000]]
  deflection: [[500, -1.04583438, 1.05], [350, -0.933334267, 0.93], [650, -0.933334267, 0.93], [250, -0.738095976, 0.74], [400, -0.995834329, 1.0]]
  slope: [[0, -0.00325000325, 0.0033], [1000, 0.00325000325, 0.0033], [350, -0.0015000015, 0.0015], [650, 0.0015000015, 0.0015]]

Kutay 4:
  shaft: {elastic_modulus: 210000, segments: [{length: 1600, second_moment: 333333}], bearings: [{at: 300, type: pinned}, {at: 1300, type: pinned}], loads: [{at: 0, down: 2000}, {at: 1600, down: 2000}]}
  reaction: [[300, 2000.0, 2000], [1300, 2000.0, 2000]]
  moment: [[300, -600000.0, 600000], [800, -600000.0, 600000], [200, -400000.0]]
  deflection: [[800, 1.07142964, 1.07], [0, -1.54285869, 1.54], [1600, -1.54285869, 1.54], [250, -0.224404986, 0.22], [550, 0.803572232]]
  slope: [[300, 0.00428571857, 0.0043], [1300, -0.00428571857, 0.0043], [0, 0.00557143414, 0.0056], [1600, -0.00557143414, 0.0056]]

Kutay 5:
  shaft: {elastic_modulus: 210000, segments: [{length: 1300, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{at: 1300, down: 2000}]}
  reaction: [[0, -600.0, 600], [1000, 2600.0, 2600]]
  moment: [[1000, -600000.0, 600000], [300, -180000.0, 180000], [577.35, -346410.0], [1100, -400000.0, 400000]]
  deflection: [[577.35, 0.549857949, 0.55], [1300, -1.11428683, 1.114], [300, 0.39000039, 0.39], [1100, -0.323809848, 0.324]]
  slope: [[1000, -0.00285714571, 0.0029], [0, 0.00142857286, 0.0014], [1300, -0.00414286129, 0.0041]]

Kutay 7:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{at: 0, couple: -1500000}]}
  reaction: [[0, -1500.0, 1500], [1000, 1500.0, 1500]]
  moment: [[0, 1500000.0, 1500000], [200, 1200000.0, 1200000]]
  deflection: [[422.65, -1.37464487, 1.375], [500, -1.33928705, 1.339], [200, -1.02857246, 1.029]]
  slope: [[0, -0.00714286429, 0.0071], [1000, 0.00357143214, 0.0036]]

Kutay 8:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{at: 1000, couple: 1500000}]}
  reaction: [[0, 1500.0, 1500], [1000, -1500.0, 1500]]
  moment: [[1000, 1500000.0, 1500000], [200, 300000.0, 300000]]
  deflection: [[577.35, -1.37464487, 1.375], [500, -1.33928705, 1.339], [200, -0.685714971, 0.686]]
  slope: [[0, -0.00357143214, 0.0036], [1000, 0.00714286429, 0.0071]]

Kutay 9:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{from: 0, to: 1000, down: 10, down_end: 10}]}
  reaction: [[0, 5000.0, 5000], [1000, 5000.0, 5000]]
  moment: [[500, 1250000.0, 1250000], [200, 800000.0, 800000]]
  deflection: [[500, -1.86012091, 1.86], [200, -1.10476301, 1.105]]
  slope: [[0, -0.0059523869, 0.006], [1000, 0.0059523869, 0.006]]

Kutay 10:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{from: 200, to: 800, down: 10, down_end: 10}]}
  reaction: [[0, 3000.0, 3000], [1000, 3000.0, 3000]]
  moment: [[500, 1050000.0, 1050000], [700, 850000.0, 850000], [900, 300000.0, 300000], [200, 600000.0, 600000]]
  deflection: [[500, -1.51250151, 1.513], [200, -0.885715171, 0.886], [700, -1.22202503, 1.222], [900, -0.464286179, 0.464]]
  slope: [[0, -0.00471429043, 0.0047], [1000, 0.00471429043, 0.0047], [200, -0.00385714671, 0.0039], [800, 0.00385714671, 0.0039]]

Kutay 11:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: pinned}], loads: [{from: 0, to: 1000, down: 0, down_end: 30}]}
  reaction: [[0, 5000.0, 5000], [1000, 10000.0, 10000]]
  moment: [[577.35, 1924500.9, 1925000], [300, 1365000.0, 1365000]]
  deflection: [[519.33, -2.79522461, 2.8], [300, -2.18725219, 2.19]]
  slope: [[0, -0.00833334167, 0.0083], [1000, 0.00952381905, 0.0095]]

Kutay 14:
  shaft: {elastic_modulus: 210000, segments: [{length: 1600, second_moment: 333333}], bearings: [{at: 300, type: pinned}, {at: 1300, type: pinned}], loads: [{from: 0, to: 1600, down: 10, down_end: 10}]}
  reaction: [[300, 8000.0, 8000], [1300, 8000.0, 8000]]
  moment: [[300, -450000.0, 450000], [1300, -450000.0, 450000], [1050, 487500.0, 487500], [800, 800000.0, 800000], [1400, -200000.0, 200000]]
  deflection: [[0, 0.676786391, 0.677], [1600, 0.676786391, 0.677], [800, -1.05654868, 1.057], [1050, -0.722656973, 0.723]]
  slope: [[300, -0.00273809798, 0.0027], [1300, 0.00273809798, 0.0027], [0, -0.00209524019]]

Kutay 15:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 1000, type: fixed}], loads: [{at: 0, down: 2000}]}
  reaction: [[1000, 2000.0, 2000]]
  reaction_moment: [[1000, -2000000.0, 2000000]]
  moment: [[1000, -2000000.0], [300, -600000.0, 600000]]
  deflection: [[0, -9.52381905, 9.524], [300, -5.36667203, 5.367]]
  slope: [[0, 0.0142857286, 0.0143], [300, 0.013000013]]

Kutay 16:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 1000, type: fixed}], loads: [{at: 0, couple: 1500000}]}
  reaction: [[1000, 0.0, 0]]
  reaction_moment: [[1000, -1500000.0]]
  moment: [[500, -1500000.0]]
  deflection: [[0, -10.7142964, 10.714], [500, -2.67857411]]
  slope: [[0, 0.0214285929, 0.0214], [500, 0.0107142964, 0.0107]]

Kutay 17:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 1000, type: fixed}], loads: [{from: 0, to: 1000, down: 10, down_end: 10}]}
  reaction: [[1000, 10000.0, 10000]]
  reaction_moment: [[1000, -5000000.0, 5000000]]
  moment: [[1000, -5000000.0], [300, -450000.0, 450000]]
  deflection: [[0, -17.8571607, 17.857], [300, -10.7625108]]
  slope: [[0, 0.0238095476, 0.0238], [300, 0.0231666898]]

Kutay 18:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 1000, type: fixed}], loads: [{from: 0, to: 1000, down: 0, down_end: 20}]}
  reaction: [[1000, 10000.0, 10000]]
  reaction_moment: [[1000, -3333333.33, 3333000]]
  moment: [[1000, -3333333.33], [300, -90000.0, 90000]]
  deflection: [[0, -9.52381905, 9.524], [300, -5.95817262, 5.958]]
  slope: [[0, 0.0119047738, 0.0119], [300, 0.0118083451]]

Kutay 20:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: fixed}], loads: [{at: 500, down: 2000}]}
  reaction: [[0, 625.0, 625], [1000, 1375.0, 1375]]
  reaction_moment: [[1000, -375000.0, 375000]]
  moment: [[1000, -375000.0], [500, 312500.0, 312500], [350, 218750.0, 218750], [750, -31250.0, 31250]]
  deflection: [[447.21, -0.266198835, 0.266], [500, -0.260416927, 0.26], [350, -0.248698165, 0.249], [750, -0.116257557]]
  slope: [[0, -0.000892858036, 0.0009], [350, -0.000345982489], [750, 0.000725447154]]

Kutay 21:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: fixed}], loads: [{at: 300, down: 2000}]}
  reaction: [[0, 1127.0, 1127], [1000, 873.0, 873]]
  reaction_moment: [[1000, -273000.0, 273000]]
  moment: [[1000, -273000.0], [300, 338100.0, 338100], [250, 281750.0, 281700], [800, -98400.0]]
  deflection: [[361.16, -0.253899935], [374.57, -0.254255636], [300, -0.242550243, 0.243], [250, -0.220573137, 0.221], [800, -0.0613714899, 0.061]]
  slope: [[0, -0.00105000105, 0.0011]]

Kutay 22:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: fixed}], loads: [{from: 0, to: 1000, down: 10, down_end: 10}]}
  reaction: [[0, 3750.0, 3750], [1000, 6250.0, 6250]]
  reaction_moment: [[1000, -1250000.0, 1250000]]
  moment: [[1000, -1250000.0], [375, 703125.0, 703000], [300, 675000.0, 675000]]
  deflection: [[421.54, -0.773732432], [375, -0.762940216], [300, -0.7000007, 0.7]]
  slope: [[0, -0.00297619345, 0.003]]

Kutay 23:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: pinned}, {at: 1000, type: fixed}], loads: [{from: 0, to: 1000, down: 0, down_end: 20}]}
  reaction: [[0, 2000.0, 2000], [1000, 8000.0, 8000]]
  reaction_moment: [[1000, -1333333.33, 1333000]]
  moment: [[1000, -1333333.33], [447.2, 596284.793, 596000], [300, 510000.0, 510000]]
  deflection: [[447.2, -0.681469017], [300, -0.591500592, 0.592]]
  slope: [[0, -0.00238095476, 0.0024], [300, -0.00119166786]]

Kutay 25:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: pinned}], loads: [{at: 400, couple: -1500000}]}
  reaction: [[0, -1440.0, 1440], [1000, 1440.0, 1440]]
  reaction_moment: [[0, 60000.0]]
  moment: [[0, -60000.0], [200, -348000.0], [500, 720000.0, 720000]]
  deflection: [[400, -0.288000288, 0.288], [591.75, -0.466569941, 0.467], [200, -0.0445714731, 0.045], [500, -0.428571857, 0.429]]
  slope: [[1000, 0.00171428743, 0.0017], [400, -0.00198857342]]

Kutay 26:
  shaft: {elastic_modulus: 210000, segments: [{length: 1300, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: pinned}], loads: [{at: 1300, down: 1000}]}
  reaction: [[0, -450.0, 450], [1000, 1450.0, 1450]]
  reaction_moment: [[0, -150000.0, 150000]]
  moment: [[0, 150000.0], [1000, -300000.0, 300000], [400, -30000.0, 30000], [1200, -100000.0, 100000]]
  deflection: [[1300, -0.45000045], [666.67, 0.158730317, 0.159], [400, 0.102857246, 0.103], [1200, -0.280952662]]
  slope: [[1000, -0.00107142964], [1300, -0.00171428743]]

Kutay 28:
  shaft: {elastic_modulus: 210000, segments: [{length: 1400, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: pinned}], loads: [{from: 0, to: 1400, down: 20, down_end: 20}]}
  reaction: [[0, 10100.0], [1000, 17900.0]]
  reaction_moment: [[0, 1700000.0, 1700000]]
  moment: [[0, -1700000.0], [1000, -1600000.0, 1600000], [400, 740000.0, 740000], [1200, -400000.0, 400000]]
  deflection: [[1400, -0.819048438, 0.819], [400, -0.708572137, 0.709], [1200, -0.276190752, 0.276]]
  slope: [[1000, 0.000238095476, 0.00024], [1400, -0.00280952662, 0.00281]]

Kutay 29:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: fixed}], loads: [{at: 500, down: 2000}]}
  reaction: [[0, 1000.0, 1000], [1000, 1000.0, 1000]]
  reaction_moment: [[0, 250000.0, 250000], [1000, -250000.0, 250000]]
  moment: [[0, -250000.0], [500, 250000.0, 250000], [200, -50000.0, 50000]]
  deflection: [[500, -0.148809673, 0.149], [250, -0.0744048363], [200, -0.0523810048, 0.052]]
  slope: [[250, -0.000446429018]]

Kutay 30:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: fixed}], loads: [{at: 600, down: 2000}]}
  reaction: [[0, 704.0, 704], [1000, 1296.0, 1296]]
  reaction_moment: [[0, 192000.0, 192000], [1000, -288000.0, 288000]]
  moment: [[0, -192000.0], [1000, -288000.0], [600, 230400.0, 230400], [200, -51200.0, 51200], [700, 100800.0, 100800]]
  deflection: [[600, -0.131657275, 0.132], [545.45, -0.136009581, 0.136], [200, -0.0414476605, 0.041], [700, -0.101828673, 0.102]]
  slope: [[600, 0.000164571593, 0.00016]]

Kutay 31:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: fixed}], loads: [{from: 0, to: 1000, down: 20, down_end: 20}]}
  reaction: [[0, 10000.0, 10000], [1000, 10000.0, 10000]]
  reaction_moment: [[0, 1666666.67, 1667000], [1000, -1666666.67, 1667000]]
  moment: [[0, -1666666.67], [500, 833333.333, 833300], [700, 433333.333, 433300]]
  deflection: [[500, -0.744048363, 0.744], [700, -0.525000525, 0.525]]
  slope: [[200, -0.00228571657], [700, 0.002000002]]

Kutay 33:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: guided}, {at: 1000, type: fixed}], loads: [{at: 0, down: 2000}]}
  reaction: [[1000, 2000.0, 2000]]
  reaction_moment: [[0, -1000000.0], [1000, -1000000.0]]
  moment: [[0, 1000000.0], [400, 200000.0], [1000, -1000000.0]]
  deflection: [[0, -2.38095476, 2.381], [400, -1.54285869, 1.543]]
  slope: [[0, 0.0], [500, 0.00357143214]]

Kutay 34:
  shaft: {elastic_modulus: 210000, segments: [{length: 1000, second_moment: 333333}], bearings: [{at: 0, type: fixed}, {at: 1000, type: fixed}], loads: [{at: 600, couple: -1500000}]}
  reaction: [[0, -2160.0, 2160], [1000, 2160.0, 2160]]
  reaction_moment: [[0, -480000.0], [1000, -180000.0, 180000]]
  moment: [[0, 480000.0], [200, 48000.0], [800, 252000.0], [1000, -180000.0]]
  deflection: [[600, 0.123428695, 0.123], [444.4, 0.225749778, 0.226], [833.3, -0.0119047724, 0.012], [200, 0.096000096, 0.096]]
  slope: [[600, -0.00144000144, 0.00144]]

Güler:
  shaft: {elastic_modulus: 207000, segments: [{length: 770, second_moment: 39760.782}], bearings: [{at: 0, type: pinned}, {at: 470, type: pinned}], loads: [{at: 200, down: -2880}, {at: 770, down: 1800}]}
  reaction: [[0, -2803.40426, 2803], [470, 1723.40426, 1723]]
  moment: [[200, -560680.851], [470, -540000.0]]
  deflection: [[200, 1.56542113], [770, -6.39876704]]
  slope: [[0, 0.010097855], [470, -0.0147682468], [770, -0.0246097118], [770, -0.0246097118]]
