acquisition.criterion:
  - key: from_home
    name: Aus unserem Land
    description: >-
      Nennt der Ländercode ein anderes Land, entscheidet der Ort nicht, und ein ISBN-Präfix oder
      Verlagsname macht den Fall unklar.
    query: |-
      state=home
      OR isbn within "isbn_prefixes:home"
      OR publisher only "publishers:home"
      OR (
        criterion=no_state AND (publisher within "publishers:home" OR place within "places:home")
        NOT publisher within "care_of:Nachsendeadresse"
      )

  - key: no_state
    name: Der Ländercode nennt kein Land
    query: state any "XA-DE ZZ unknown" NOT state=XA-DE-*

  - key: public_body
    name: Von einer amtlichen Stelle herausgegeben
    query: |-
      issuer within official_bodies
      OR (jurisdiction=* NOT jurisdiction=Kirche)
      OR issuer within authority_names
      OR (issuer within office_words NOT issuer within private_words)
      NOT issuer any "Fraktion Landeskirchenamt"

  - key: foreign_body
    name: Von einer ausländischen Stelle
    query: |-
      (state=X* OR issuer any "*österr* Schweizerische* Liechtenstein" NOT state=XA-DE*)
      OR (
        jurisdiction only foreign_places OR issuer within foreign_words
        OR (place only foreign_places NOT place only places NOT jurisdiction only places)
        NOT (jurisdiction=Deutschland OR issuer within region_words)
      )

  - key: federal_body
    name: Von einer Stelle des Bundes
    description: Nicht, wenn eine Stelle unseres Landes beteiligt ist.
    query: |-
      jurisdiction=Deutschland OR issuer within federal_names
      NOT (issuer only "region_words:home" OR jurisdiction only "places:home")

  - key: digitised
    name: Digitalisat
    query: online=yes AND (marc.776.i="Reproduktion von" OR marc.533=* OR marc.534=* OR code=d0*)

  - key: owed_by_publisher
    name: Ein Verlag unseres Landes schuldet den Titel
    description: Dann ist er ein Pflichtexemplar, auch wenn ein Amt ihn herausgibt.
    query: |-
      online=no AND (
        publisher only "publishers:home"
        OR (
          (publisher=*verlag* OR publisher within trade_words) AND (
            state=home OR isbn only "isbn_prefixes:home"
            OR (criterion=no_state AND place only "places:home")
          )
        )
      )
      NOT publisher within self_publishers
