# Where the figures of the tables come from. Only `press-fatigue materials` loads this file.
# No year is given if a web page has none. A standard "at second hand" was seen only as that source quotes it.
a572: kohe-sp.com, "Hot rolled sections" (ASTM A572 at second hand)
adm: Aluminum Association, Aluminum Design Manual, table 3.3-1M
aerodynamic: aerodynamicmetals.com, "Selection & Application of Aluminium Alloys" (typical figures)
c45n: >-
  TJC Steel, "45 Steel", tjcsteel.com, for the tensile strength (GB/T 699 at second hand); a C45 data sheet,
  wenhua123.com.cn, for the yield strength (EN 10083-2 at second hand)
c75s: Cgood Steel, "C75S Spring Steel", gdcgoodsteels.com (EN 10132-4 at second hand)
chicago: chicagostainless.net, "Technical Information" (typical figures of annealed sheet; 579 MPa for 304)
din743: >-
  OttoElle, "Wellenrechner nach DIN 743", github.com/OttoElle/Shaft-Calculator (DIN 743-3:2024, annex A, at
  second hand)
docol: SSAB, "Docol DP/DL, cold reduced dual phase steels", data sheet GB8201
durbin: Durbin Metals, "1050A H14 Sheet", durbinmetals.co.uk (EN 485-2 at second hand)
en10326: >-
  steelmillsoftheworld.com, "Continuously hot-dip coated strip and sheet of structural steels" (EN 10326 at
  second hand, which expects a range of 140 MPa above the minimum)
en8: The World Material, "EN8 Steel (BS970 080M40 Material)", theworldmaterial.com (BS 970 at second hand)
ess: ess-steel.com, "301 Stainless Steel" (ASTM A666 at second hand)
fivesteel: fivesteelpipe.com, "EN10210", table 2, up to 3 mm thick (EN 10210 at second hand)
gauges: MachineCalcs, "Sheet Metal Gauge Chart", 2026; mrlmfg.com, "Metal Gauges"; greaseralley.com, "Sheet Metal Gauge Chart", 2010
gb700: bbcad.com, thread 6572 (GB 700-1988 at second hand)
jetmin: jetminmetal.com, "6061 Aluminum Coil" (typical figures)
jis-6061: h2abc.com, "Grade 6061" (the maximum for bar of JIS H 4040, at second hand)
jis-astm: '"Product Specifications: Mechanical Properties", scribd.com/document/471563986 (JIS G 3101 and ASTM A36 at second hand)'
kooz: kooz.si, "Special steels", 1.4016 (450-600 MPa)
kutz: Kutz (ed.), Handbook of Materials Selection, "Typical Mechanical Properties of Wrought Aluminum Alloys"
maryland: Maryland Metrics, "Mechanical Properties of Standard Cold Drawn Steels" (bar)
metalmart: metalmart.com, "Copper Alloys" (ASTM B152 at second hand)
metalsupplies: metalsupplies.com, "316 Stainless Steel"
moopec: moopec.com/sphe-carbonated-steel-coil-washing (EN 10149-2 at second hand)
olin: Olin Brass, "C26000 (ASTM B36) Cartridge Brass Alloy Data Specifications", olinbrass.com
q355: The World Material, "Q355 Steel", theworldmaterial.com (GB/T 1591-2018 at second hand)
rmp: Rolled Metal Products, "Martensitic Stainless Steels", rolledmetalproducts.com (annealed sheet)
s700mc: enautomotivesteel.com, "What should be paid attention to when using S700MC yield strength" (EN 10149-2 at second hand)
salzgitter: Salzgitter Flachstahl, "HCT780xtend, dual phase steel with increased formability", 2017
saph: Bebon, "SAPH310, SAPH370, SAPH400, SAPH440", bebonchina.com
smithells: Smithells Metals Reference Book, 8th edition, table 22.7 (224 MPa typical)
southwest: southwest-alu.com, "5052 Aluminum Plate for Marine Structural Applications" (170-215 MPa)
summit: Summit Steel, "Mechanical Property, Carbon Steel", summitsteel.com (estimated minima of hot-rolled bar)
tata-dc: Tata Steel, "Cold-rolled steel for forming", tatasteeleurope.com (EN 10130:2006 at second hand)
tata-dd: Tata Steel, "Hot-rolled steel for forming", tatasteeleurope.com (EN 10111:2008 at second hand)
tata-dx: Tata Steel, "Metallic coated steel for forming", DX56 (EN 10346 at second hand)
tata-hsla: >-
  Tata Steel, "High-strength steel": cold-rolled HSLA340 and HSLA420, coated HSLA300 (EN 10268 and EN 10346 at
  second hand). A coated grade and its uncoated equivalent are given the same range
teknika: teknika4.com, "1050A Aluminium Alloy" (75 MPa typical)
thyssenkrupp: thyssenkrupp Materials UK, "Stainless Steel 409 - 1.4512"
ums: UMS Metal, "Steels suitable for cold forming", umsmetal.com.tr (EN 10346 at second hand)
wahimold: wahimold.com, "Stainless Steel 321 1.4541"
wikipedia: Wikipedia, "5754 aluminium alloy" (220-330 MPa over all tempers)
