holdings.catalogue:
  - key: b3kat
    name: B3Kat
    url: http://bvbr.bib-bvb.de:5661/bvb01sru
    record_url: https://gateway-bayern.de/{id}
    isbn_index: marcxml.isbn
    title_index: marcxml.title
    creator_index: marcxml.creator
    owner_fields: 049$a
  - key: k10plus
    name: K10plus
    url: https://sru.k10plus.de/opac-de-627
    record_url: https://opac.k10plus.de/DB=2.299/PPNSET?PPN={id}
    dnb_index: pica.dbn
    isbn_index: pica.isb
    issn_index: pica.iss
    doi_index: pica.doi
    urn_index: pica.urn
    title_index: pica.tit
    creator_index: pica.per
    body_index: pica.kor
    owner_fields: 924$b
    page_size: 50
    batch_size: 40
  # PICA XML names an owner by its ILN: enter "ILN = ISIL" for your library.
  - key: k10plus-pica
    name: K10plus (PICA XML)
    url: https://sru.k10plus.de/opac-de-627
    schema: picaxml
    record_url: https://opac.k10plus.de/DB=2.299/PPNSET?PPN={id}
    dnb_index: pica.dbn
    isbn_index: pica.isb
    issn_index: pica.iss
    doi_index: pica.doi
    urn_index: pica.urn
    title_index: pica.tit
    creator_index: pica.per
    body_index: pica.kor
    owner_fields: 101@$a
    codes_only: true
    page_size: 50
    batch_size: 40
  - key: hebis
    name: hebis
    url: http://sru.hebis.de/sru/DB=2.1
    schema: marc21
    record_url: http://cbsopac.rz.uni-frankfurt.de/DB=2.1/PPNSET?PPN={id}
    isbn_index: pica.isb
    issn_index: pica.iss
    title_index: pica.tit
    creator_index: pica.prs
    body_index: pica.kor
    owner_fields: 924$b
  - key: kobv
    name: KOBV
    url: https://sru.kobv.de/k2
    record_url: https://portal.kobv.de/uid.do?query={id}&index=internal&plv=2
    isbn_index: dc.identifier
    title_index: dc.title
    creator_index: dc.creator
    owner_fields: 924$b 049$a
  - key: zdb
    name: ZDB
    url: https://services.dnb.de/sru/zdb
    schema: MARC21plus-xml
    record_url: https://zdb-katalog.de/title.xhtml?idn={id}
    dnb_index: dnb.idn
    issn_index: dnb.iss
    title_index: dnb.tit
    body_index: dnb.koe
    owner_fields: 852$a
  - key: alma-bsb
    name: Alma der Bayerischen Staatsbibliothek
    url: https://bsb.alma.exlibrisgroup.com/view/sru/49BVB_BSB
    version: "1.2"
    record_url: https://opacplus.bsb-muenchen.de/discovery/fulldisplay?docid=alma{id}&vid=49BVB_BSB:VU1
    isbn_index: alma.isbn
    issn_index: alma.issn
    title_index: alma.title
    creator_index: alma.creator
    owner_fields: AVA$b AVE$l
    owner_codes: "* = DE-12"
    codes_only: true
    page_size: 50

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
