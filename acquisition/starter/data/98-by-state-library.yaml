only_for: DE-12
only_in: Bayern

answers:
  name: Bayerische Staatsbibliothek
  isil: DE-12
  address: "Ludwigstraße 16\n80328 München"
  state: Bayern
  catalogue: b3kat
  official: all
  purchase_team: Team Inland 1

holdings.catalogue:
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

routing.rule:
  - key: online-deposit
    library_of_region: true
    library_exceptions: "DE-M29: media_type=sheet_music"

dispatch.team:
  - {name: Team Inland 2, workflow: purchase, language: de, formats: [txt, rtf, xlsx]}
  - name: Pflichtstelle
    workflow: deposit
    regions: [Oberbayern, Niederbayern, Oberpfalz, Oberfranken, Mittelfranken, Unterfranken, Schwaben]

review.collectionfocus:
  - {name: Altertumswissenschaften}
  - {name: Bavarica}
  - {name: Geschichtswissenschaft}
  - {name: Musikwissenschaft}
  - {name: 'Ost-, Ostmittel- und Südosteuropa'}

# Other states and the federation have their own orders, which a library must enter itself.
# The deadline is a request, not a term of the law.
dispatch.letterterms:
  - name: Pflichtexemplare
    workflow: deposit
    library: DE-12
    letterhead: &pflichtstelle |-
      Bayerische Staatsbibliothek
      Pflichtstelle
      Ludwigstraße 16
      80328 München
    delivery_address: *pflichtstelle
    deadline_days: 28

  - name: Pflichtexemplare aus Bayern
    workflow: deposit
    library: DE-12
    region: Bayern
    heading: Anforderung von Pflichtexemplaren
    legal_basis: >-
      Nach dem Pflichtstückegesetz vom 6. August 1986 haben Verlage und Selbstverleger in Bayern
      zwei Exemplare ihrer Veröffentlichungen abzuliefern.
    copies: 2

  - name: Amtliche Veröffentlichungen
    workflow: official
    library: DE-12
    letterhead: &bibliothek |-
      Bayerische Staatsbibliothek
      Ludwigstraße 16
      80328 München
    delivery_address: *bibliothek
    deadline_days: 28

  # The notice binds neither a federal authority that sits in Bavaria nor a town, so the issuer
  # must be named like an authority of the state. The query is model-written.
  - name: Behörden des Freistaats Bayern
    workflow: official
    library: DE-12
    region: Bayern
    query: |-
      issuer any "Bayer* Freistaat Staats* Staatlich* *staatsarchiv *ministerium Regierung
        Landes*amt Landes*amtes Landesanstalt Landeszentrale Landesbeauftragte* Landratsamt
        Wasserwirtschaftsamt Polizeipräsidium Nationalparkverwaltung"
      OR issuer="Amt für Ländliche Entwicklung" OR issuer="Amt für Ernährung"
      NOT issuer any "Bundes* Deutschland Stadt Landeshauptstadt Gemeinde Markt Bezirk"
      NOT pages<5
      NOT title any "Formular Formblatt Vordruck *antragsformular Veranstaltungskalender"
    heading: Anforderung amtlicher Veröffentlichungen
    legal_basis: >-
      Nach der Bekanntmachung der Bayerischen Staatsregierung vom 2. Dezember 2008 haben die
      Behörden des Freistaats Bayern zwei Exemplare ihrer Veröffentlichungen abzugeben, auch von
      Online-Veröffentlichungen. Ausgenommen sind Formulare, Veranstaltungskalender und
      Veröffentlichungen mit weniger als fünf Seiten.
    copies: 2
