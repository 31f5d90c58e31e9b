only_in: Baden-Württemberg

# Stuttgart and Tübingen deliver to the Württembergische Landesbibliothek, Karlsruhe and Freiburg to
# the Badische. Source: wlb-stuttgart.de, “FAQ zu Pflichtexemplaren”.
acquisition.region:
  - name: Regierungsbezirk Stuttgart
    code: rb-s
    state_code: XA-DE-BW
    parent: Baden-Württemberg
    counties: "081"
  - name: Regierungsbezirk Karlsruhe
    code: rb-ka
    state_code: XA-DE-BW
    parent: Baden-Württemberg
    counties: "082"
  - name: Regierungsbezirk Freiburg
    code: rb-fr
    state_code: XA-DE-BW
    parent: Baden-Württemberg
    counties: "083"
  - name: Regierungsbezirk Tübingen
    code: rb-tue
    state_code: XA-DE-BW
    parent: Baden-Württemberg
    counties: "084"

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Baden-Württemberg, Baden-Württembergs, baden-württembergische, Württemberg, Württembergs,
      württembergische, württembergischen, badische, badischen, Kurpfalz, Schwarzwald,
      Schwäbische Alb, Oberschwaben, Hohenlohe, Breisgau, Kraichgau, Ortenau,
    ]
