concordances.concordance:
  - key: places
    name: Orte
    kind: place
    description: >-
      Verlagsorte mit Land oder Regierungsbezirk. Ein Name mit mehreren Zielen ist mehrdeutig.
      Ein Eintrag wie „in Westfalen“ entscheidet jeden Ort mit diesem Zusatz.
      Enthält Daten von GeoNames (geonames.org), CC BY 4.0, gekürzt und eingedeutscht.
    entries: [51-places.tsv, 52-places-added.tsv]
  - key: publishers
    name: Verlage
    kind: publisher
    description: Verlage mit dem Regierungsbezirk ihres Sitzes.
    entries: 53-publishers.tsv
  - key: isbn_prefixes
    name: ISBN-Präfixe
    kind: isbn_prefix
    description: Verlagsnummern mit dem Regierungsbezirk des Verlags. Das längste Präfix gilt.
    entries: 54-isbn-prefixes.tsv
  - key: official_bodies
    name: Amtliche Körperschaften
    kind: body
    description: >-
      Behörden mit Land oder Regierungsbezirk; ohne Ziel entscheidet der Verlagsort. Ein Eintrag gilt
      auch für untergeordnete Stellen. „Ignorieren“ nimmt eine Stelle davon aus.
    entries: 55-official-bodies.tsv
  - key: region_words
    name: Regionen in Behördennamen
    kind: text
    description: Wörter im Namen einer amtlichen Stelle, die ihren Träger verraten.
    entries: 56-region-words.tsv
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
    entries: [
      Bärenreiter, Boosey & Hawkes, Bote & Bock, Breitkopf & Härtel, Carus, C.F. Peters,
      Edition Peters, Doblinger, Friedrich Hofmeister, Furore, Henle, G. Henle, Merseburger, Ricordi,
      Ries & Erler, Schott, Schott Music, Sikorski, Strube, Universal Edition,
    ]
  - key: regional_terms
    name: Regionale Begriffe
    kind: text
    description: Wörter, an denen die Landesbibliographie ihre Titel erkennt.
    entries: [
      Bayern, Bayerns, bayerisch, bayerische, bayerischen, bayerischer, bayerisches, Bavaria, Bavarian,
      Altbayern, Oberbayern, Niederbayern, Oberpfalz, Oberfranken, Mittelfranken, Unterfranken,
      Mainfranken, Bayerisch-Schwaben, Allgäu, Chiemgau, Bayerischer Wald, Fichtelgebirge,
      Fränkische Schweiz, Wittelsbach, Wittelsbacher, Oktoberfest,
    ]
