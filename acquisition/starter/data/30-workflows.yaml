acquisition.workflow:
  - {key: purchase, name: Kauf, kind: select, library: "{isil}", file_prefix: KAUF}
  - {key: deposit, name: Pflichtexemplare, kind: claim, library: "{isil}", file_prefix: PV, grace_days: 60}
  - {key: official, name: Amtliche Veröffentlichungen, kind: claim, library: "{isil}", file_prefix: AV, grace_days: 60}
  - {key: bibliography, name: Landesbibliographie, kind: select, library: "{isil}", file_prefix: LB, additional: true}

acquisition.region:
  - {name: Baden-Württemberg, code: bw, state_code: XA-DE-BW}
  - {name: Bayern, code: by, state_code: XA-DE-BY}
  - {name: Berlin, code: be, state_code: XA-DE-BE}
  - {name: Brandenburg, code: bb, state_code: XA-DE-BB}
  - {name: Bremen, code: hb, state_code: XA-DE-HB}
  - {name: Hamburg, code: hh, state_code: XA-DE-HH}
  - {name: Hessen, code: he, state_code: XA-DE-HE}
  - {name: Mecklenburg-Vorpommern, code: mv, state_code: XA-DE-MV}
  - {name: Niedersachsen, code: ni, state_code: XA-DE-NI}
  - {name: Nordrhein-Westfalen, code: nw, state_code: XA-DE-NW}
  - {name: Rheinland-Pfalz, code: rp, state_code: XA-DE-RP}
  - {name: Saarland, code: sl, state_code: XA-DE-SL}
  - {name: Sachsen, code: sn, state_code: XA-DE-SN}
  - {name: Sachsen-Anhalt, code: st, state_code: XA-DE-ST}
  - {name: Schleswig-Holstein, code: sh, state_code: XA-DE-SH}
  - {name: Thüringen, code: th, state_code: XA-DE-TH}
