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
