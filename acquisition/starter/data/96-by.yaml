only_in: Bayern

holdings.library:
  - {isil: DE-19, name: Universitätsbibliothek der LMU München, catalogues: [b3kat]}
  - {isil: DE-154, name: Staatliche Bibliothek Passau, catalogues: [b3kat]}
  - {isil: DE-155, name: Staatliche Bibliothek Regensburg, catalogues: [b3kat]}
  - {isil: DE-22, name: Staatsbibliothek Bamberg, catalogues: [b3kat]}
  - {isil: DE-29, name: Universitätsbibliothek Erlangen-Nürnberg, catalogues: [b3kat]}
  - {isil: DE-20, name: Universitätsbibliothek Würzburg, catalogues: [b3kat]}
  - {isil: DE-37, name: Staats- und Stadtbibliothek Augsburg, catalogues: [b3kat]}
  - {isil: DE-M29, name: Bibliothek der Hochschule für Musik und Theater München, catalogues: [b3kat]}

acquisition.region:
  - {name: Oberbayern, code: obb, state_code: XA-DE-BY, parent: Bayern, counties: "091", library: DE-19}
  - {name: Niederbayern, code: ndb, state_code: XA-DE-BY, parent: Bayern, counties: "092", library: DE-154}
  - {name: Oberpfalz, code: opf, state_code: XA-DE-BY, parent: Bayern, counties: "093", library: DE-155}
  - {name: Oberfranken, code: ofr, state_code: XA-DE-BY, parent: Bayern, counties: "094", library: DE-22}
  - {name: Mittelfranken, code: mfr, state_code: XA-DE-BY, parent: Bayern, counties: "095", library: DE-29}
  - {name: Unterfranken, code: ufr, state_code: XA-DE-BY, parent: Bayern, counties: "096", library: DE-20}
  - {name: Schwaben, code: schw, state_code: XA-DE-BY, parent: Bayern, counties: "097", library: DE-37}

concordances.concordance:
  - {key: publishers, entries: 96-by-publishers.tsv}
  - {key: isbn_prefixes, entries: 96-by-isbn-prefixes.tsv}
  - {key: official_bodies, entries: 96-by-official-bodies.tsv}
  - key: regional_terms
    entries: [
      Bayern, Bayerns, bayerisch, bayerische, bayerischen, bayerischer, bayerisches, Bavaria, Bavarian,
      Altbayern, Oberbayern, Niederbayern, Oberpfalz, Oberfranken, Mittelfranken, Unterfranken,
      Mainfranken, Bayerisch-Schwaben, Allgäu, Chiemgau, Bayerischer Wald, Fichtelgebirge,
      Fränkische Schweiz, Wittelsbach, Wittelsbacher, Oktoberfest,
    ]
