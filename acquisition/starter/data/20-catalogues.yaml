holdings.catalogue:
  - key: b3kat
    name: B3Kat
    url: http://bvbr.bib-bvb.de:5661/bvb01sru

holdings.library:
  - {isil: DE-12, name: Bayerische Staatsbibliothek, catalogues: [b3kat]}
  - {isil: DE-19, name: Universitätsbibliothek der LMU München, catalogues: [b3kat]}
  - {isil: DE-154, name: Staatliche Bibliothek Passau, catalogues: [b3kat]}
  - {isil: DE-155, name: Staatliche Bibliothek Regensburg, catalogues: [b3kat]}
  - {isil: DE-22, name: Staatsbibliothek Bamberg, catalogues: [b3kat]}
  - {isil: DE-29, name: Universitätsbibliothek Erlangen-Nürnberg, catalogues: [b3kat]}
  - {isil: DE-20, name: Universitätsbibliothek Würzburg, catalogues: [b3kat]}
  - {isil: DE-37, name: Staats- und Stadtbibliothek Augsburg, catalogues: [b3kat]}
  - {isil: DE-M29, name: Bibliothek der Hochschule für Musik und Theater München, catalogues: [b3kat]}
