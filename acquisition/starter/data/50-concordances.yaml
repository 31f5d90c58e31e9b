concordances.concordance:
  - key: places
    name: Orte
    kind: place
    description: >-
      Verlagsorte mit Land oder Regierungsbezirk. Ein Name mit mehreren Zielen ist mehrdeutig.
      Ein Eintrag wie „in Westfalen“ entscheidet jeden Ort mit diesem Zusatz.
      Enthält Daten von GeoNames (geonames.org), CC BY 4.0, gekürzt und eingedeutscht.
    entries: {München: Oberbayern, Nürnberg: Mittelfranken, Münster: [Schwaben, Nordrhein-Westfalen], Augsburg: Schwaben, Würzburg: Unterfranken, Bamberg: Oberfranken, Passau: Niederbayern, Regensburg: Oberpfalz}
  - key: publishers
    name: Verlage
    kind: publisher
    description: Verlage mit dem Regierungsbezirk ihres Sitzes.
    entries: {C.H. Beck: Oberbayern}
  - key: isbn_prefixes
    name: ISBN-Präfixe
    kind: isbn_prefix
    description: Verlagsnummern mit dem Regierungsbezirk des Verlags. Das längste Präfix gilt.
    entries: {978-3-406: Oberbayern}
  - key: official_bodies
    name: Amtliche Körperschaften
    kind: body
    description: >-
      Behörden und Gebietskörperschaften mit Bund, Land oder Regierungsbezirk. Ein Eintrag gilt
      auch für untergeordnete Stellen. „Ignorieren“ nimmt eine Stelle davon aus.
    entries: {Bayern: Bayern}
  - key: standing_orders
    name: Reihen in Fortsetzung
    kind: text
    description: Schriftenreihen, die die Bibliothek zur Fortsetzung bezieht.
  - key: ebook_packages
    name: E-Book-Pakete
    kind: publisher
    description: Verlage, deren E-Books die Bibliothek im Paket lizenziert hat.
  - key: music_publishers
    name: Musikverlage
    kind: publisher
    description: Verlage, deren Online-Noten zum Kauf vorgelegt werden.
    entries: {Henle: null}
  - key: regional_terms
    name: Regionale Begriffe
    kind: text
    description: Wörter, an denen die Landesbibliographie ihre Titel erkennt.
    entries: {Bayern: null}
