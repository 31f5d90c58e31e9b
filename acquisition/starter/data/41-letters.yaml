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
