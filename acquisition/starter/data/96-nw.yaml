only_in: Nordrhein-Westfalen

# Köln delivers to the ULB Bonn, Düsseldorf to the ULB Düsseldorf, the other three to the ULB
# Münster. Source: landesbibliothek-nrw.de, “Pflichtliteratur”.
acquisition.region:
  - name: Regierungsbezirk Düsseldorf
    code: rb-d
    state_code: XA-DE-NW
    parent: Nordrhein-Westfalen
    counties: "051"
  - name: Regierungsbezirk Köln
    code: rb-k
    state_code: XA-DE-NW
    parent: Nordrhein-Westfalen
    counties: "053"
  - name: Regierungsbezirk Münster
    code: rb-ms
    state_code: XA-DE-NW
    parent: Nordrhein-Westfalen
    counties: "055"
  - name: Regierungsbezirk Detmold
    code: rb-dt
    state_code: XA-DE-NW
    parent: Nordrhein-Westfalen
    counties: "057"
  - name: Regierungsbezirk Arnsberg
    code: rb-ar
    state_code: XA-DE-NW
    parent: Nordrhein-Westfalen
    counties: "059"

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Nordrhein-Westfalen, NRW, Westfalen, Westfalens, westfälische, westfälischen, Rheinland,
      Ruhrgebiet, Niederrhein, Münsterland, Sauerland, Siegerland, Ostwestfalen, Bergisches Land,
    ]
