concordances.concordance:
  - key: places
    name: Orte
    kind: place
    description: >-
      Verlagsorte mit Land oder Regierungsbezirk. Ein Name mit mehreren Zielen ist mehrdeutig.
      Ein Eintrag wie „in Westfalen“ entscheidet jeden Ort mit diesem Zusatz. Ein Eintrag wie
      „Münster (kleinere Orte)“ gilt nur, wenn etwas anderes von der großen Stadt wegweist.
      Enthält Daten von GeoNames (geonames.org), CC BY 4.0, gekürzt und eingedeutscht.
    entries: [51-places.tsv, 52-places-added.tsv]
  - key: publishers
    name: Verlage
    kind: publisher
    description: Verlage mit dem Land oder Regierungsbezirk ihres Sitzes.
  - key: isbn_prefixes
    name: ISBN-Präfixe
    kind: isbn_prefix
    description: Verlagsnummern mit dem Land oder Regierungsbezirk des Verlags. Das längste Präfix gilt.
  - key: official_bodies
    name: Amtliche Körperschaften
    kind: body
    description: >-
      Behörden mit Land oder Regierungsbezirk; ohne Ziel entscheidet der Verlagsort. Ein Eintrag gilt
      auch für untergeordnete Stellen. „Ignorieren“ nimmt eine Stelle davon aus.
    entries: [54-federal-bodies.tsv, 55-official-bodies.tsv]
  - key: region_words
    name: Regionen in Behördennamen
    kind: text
    description: Wörter im Namen einer amtlichen Stelle, die ihren Träger verraten.
    entries: 56-region-words.tsv
  - key: authority_names
    name: Namen von Behörden
    kind: pattern
    description: Wer so heißt, ist eine amtliche Stelle. Ein Stern steht für beliebige Buchstaben.
    entries: [
      "*ministerium", "*ministeriums", ministry, Staatskanzlei, Senatsverwaltung, Bundes*amt,
      Bundes*anstalt, Bundes*institut, Bundeszentrale, Bundesregierung, Bundesbeauftragte*,
      Landes*amt, Landes*institut, Landesanstalt, Landeszentrale, Landesregierung,
      Landesbeauftragte*, Landesbetrieb, Bundesamtes, Landesamtes, Bundesmin, Staatsmin,
      Landesforschungsanstalt, Landesarchiv, "*staatsarchiv", "*rechnungshof", Landtag,
      Regierungspräsidium, Bezirksregierung, Landratsamt, Bezirksamt, Kreisverwaltung, Kreisarchiv,
      Stadtverwaltung, Gemeindeverwaltung, Stadtarchiv, Magistrat, Oberbürgermeister*,
    ]
  - key: self_publishers
    name: Ämter als Verlag
    kind: pattern
    description: Heißt der Verlag so, verlegt die Stelle selbst.
    entries: [
      Selbstverl*, Eigenverl*, Stadt, Gemeinde, Landkreis, "*amt", "*ministerium", Landesanstalt,
    ]
  - key: federal_names
    name: Namen von Bundesstellen
    kind: pattern
    description: Wer so heißt, gehört zum Bund und nicht zu dem Land, in dem er sitzt.
    entries: [
      54-federal-bodies.tsv, Bundes*amt, Bundes*amtes, Bundes*anstalt, Bundes*institut, Bundesmin*,
      Bundeszentrale, Bundesbeauftragte*, Bundeswehr, Federal,
    ]
  - key: office_words
    name: Wörter für Ämter
    kind: text
    description: Wörter, die einen Herausgeber oder Verlag als amtliche Stelle ausweisen.
    entries: 57-office-words.tsv
  - key: private_words
    name: Wörter für nichtamtliche Träger
    kind: text
    description: Kirchen, Hochschulen und Vereine haben auch Ämter und Referate, sind aber nicht amtlich.
    entries: 57-private-words.tsv
  - key: trade_words
    name: Wörter für gewerbliche Verlage
    kind: text
    description: Wer so heißt, schuldet das Pflichtexemplar auch dann, wenn ein Amt den Titel herausgibt.
    entries: 57-trade-words.tsv
  - key: care_of
    name: Anschriften bei Dritten
    kind: text
    description: >-
      Selbstverleger nennen oft einen Impressumsdienst. Mit beiden Zielen macht ein Eintrag den Fall
      unklar, wenn nur der Ort für unser Land spricht; mit „Nachsendeadresse“ allein zählt der Ort nicht.
    entries: [{value: c/o, targets: [Nachsendeadresse, eigener Sitz]}]
  - key: foreign_places
    name: Ausländische Gebiete
    kind: place
    description: Staaten, Länder und Regierungssitze, deren Stellen nichts schulden.
    entries: 58-foreign-places.tsv
  - key: foreign_words
    name: Wörter für ausländische Stellen
    kind: text
    description: Wörter im Namen einer Stelle, die sie als ausländisch ausweisen, auch gegen den Ländercode.
    entries: 58-foreign-words.tsv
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
