only_in: Rheinland-Pfalz

# Each is named after the seat of its deposit library. Koblenz and Trier are the former
# Regierungsbezirke, Speyer is the Palatinate. Sources: lbz-rlp.de, stadtbibliothek-weberbach.de,
# bibliothek.mainz.de, and doi:10.1515/bd-2024-0094.
acquisition.region:
  - name: Pflichtbezirk Koblenz
    code: pb-ko
    state_code: XA-DE-RP
    parent: Rheinland-Pfalz
    counties: "071"
  - name: Pflichtbezirk Trier
    code: pb-tr
    state_code: XA-DE-RP
    parent: Rheinland-Pfalz
    counties: "072"
  - name: Pflichtbezirk Mainz
    code: pb-mz
    state_code: XA-DE-RP
    parent: Rheinland-Pfalz
    counties: "07315 07319 07331 07339"
  - name: Pflichtbezirk Speyer
    code: pb-sp
    state_code: XA-DE-RP
    parent: Rheinland-Pfalz
    counties: "073"

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Rheinland-Pfalz, rheinland-pfälzische, Pfalz, Pfälzer, pfälzische, pfälzischen, Rheinhessen,
      Hunsrück, Mosel, Eifel, Westerwald, Mittelrhein, Ahrtal,
    ]
