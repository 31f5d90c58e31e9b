routing.rule:
  - key: old
    name: Alte Titel
    description: Die DNB hat den Datensatz nur erneut angefasst.
    position: 10
    query: age>12

  - key: came-along
    name: Mitgelieferte Gesamtaufnahmen
    description: Das mehrteilige Werk oder die Reihe kam nur mit einem Band; der Band ist der Fall.
    position: 15
    query: came_along=yes

  - key: official
    name: Amtliche Veröffentlichungen
    description: >-
      Von einer Stelle des Bundes, eines Landes oder einer Kommune herausgegeben. Nicht von
      ausländischen Stellen, keine Digitalisate, und nichts, was ein bayerischer Verlag schuldet.
    position: 20
    workflow: official
    query: |-
      issuer within official_bodies
      OR (jurisdiction=* NOT jurisdiction=Kirche)
      OR issuer any "*ministerium *ministeriums ministry Staatskanzlei Senatsverwaltung
        Bundes*amt Bundes*anstalt Bundes*institut Bundeszentrale Bundesregierung Bundesbeauftragte*
        Landes*amt Landes*institut Landesanstalt Landeszentrale Landesregierung Landesbeauftragte* Landesbetrieb
        Bundesamtes Landesamtes Bundesmin Staatsmin Landesforschungsanstalt
        Landesarchiv *staatsarchiv *rechnungshof Landtag
        Regierungspräsidium Bezirksregierung Landratsamt Bezirksamt Kreisverwaltung Kreisarchiv
        Stadtverwaltung Gemeindeverwaltung Stadtarchiv Magistrat Oberbürgermeister*"
      OR (issuer within office_words NOT issuer within private_words)
      NOT issuer any "Fraktion Landeskirchenamt"
      NOT (state=X* OR issuer any "*österr* Schweizerische* Liechtenstein" NOT state=XA-DE*)
      NOT (
        jurisdiction only foreign_places OR issuer within foreign_words
        OR (place only foreign_places NOT place only places NOT jurisdiction only places)
        NOT (jurisdiction=Deutschland OR issuer within region_words)
      )
      NOT (online=yes AND (marc.776.i="Reproduktion von" OR marc.533=* OR marc.534=* OR code=d0*))
      NOT (
        online=no AND (
          publisher only "publishers:Bayern"
          OR (
            (publisher=*verlag* OR publisher within trade_words) AND (
              state=XA-DE-BY OR isbn only "isbn_prefixes:Bayern"
              OR (state any "XA-DE ZZ unknown" NOT state=XA-DE-* AND place only "places:Bayern")
            )
          )
        )
        NOT publisher any "Selbstverl* Eigenverl* Stadt Gemeinde Landkreis *amt *ministerium Landesanstalt"
      )
    region_sources: |-
      issuer within official_bodies
      issuer within region_words
      jurisdiction within places
      state
      place within places

  - key: deposit
    name: Pflichtexemplare aus Bayern
    description: >-
      Körperliche Ausgaben. Nennt der Ländercode ein anderes Land, entscheidet der Ort nicht, und
      ein ISBN-Präfix oder Verlagsname macht den Fall unklar.
    position: 30
    workflow: deposit
    query: |-
      online=no AND (
        state=XA-DE-BY
        OR isbn within "isbn_prefixes:Bayern"
        OR publisher only "publishers:Bayern"
        OR (
          state any "XA-DE ZZ unknown" NOT state=XA-DE-*
          AND (publisher within "publishers:Bayern" OR place within "places:Bayern")
        )
      )
    region: Bayern
    region_sources: &seat |-
      state
      isbn within isbn_prefixes
      publisher within publishers
      place within places

  - key: grin
    name: GRIN, Print on Demand
    description: Steht nur in Reihe O, doch die gedruckte Ausgabe ist ein Pflichtexemplar.
    position: 40
    workflow: deposit
    query: online=yes AND publisher=GRIN AND (print_on_demand=yes OR parallel_print=yes)
    region: Oberbayern
    wants_print: true

  - key: online-deposit
    name: Netzpublikationen aus Bayern
    description: >-
      Für den Tag, an dem das Gesetz sie erfasst: einschalten und den Beginn eintragen.
    position: 50
    enabled: false
    workflow: deposit
    query: |-
      online=yes AND (
        state=XA-DE-BY
        OR isbn within "isbn_prefixes:Bayern"
        OR publisher only "publishers:Bayern"
        OR (
          state any "XA-DE ZZ unknown" NOT state=XA-DE-*
          AND (publisher within "publishers:Bayern" OR place within "places:Bayern")
        )
      )
    region: Bayern
    region_sources: *seat
    library_of_region: true
    library_exceptions: "DE-M29: media_type=sheet_music"

  - key: purchase
    name: Kauf
    description: >-
      Unbekanntes Dateiformat kann PDF sein, unbekannter Zugang kostenpflichtig.
      Eine gedruckte „website“ ist eine nicht codierte Loseblattausgabe.
    position: 60
    workflow: purchase
    query: |-
      (media_type any "journal newspaper yearbook series" NOT ceased=yes)
      OR (online=no AND media_type any "monograph loose_leaf website sheet_music")
      OR (
        online=yes AND media_type=monograph AND access<>free AND format any "pdf unknown"
        AND (parallel_print=no OR print_on_demand=yes)
      )
      OR (online=yes AND media_type=sheet_music AND publisher within music_publishers)

  - key: regional-bibliography
    name: Landesbibliographie
    description: Ein Beispiel für einen Geschäftsgang, der Titel zusätzlich zu den anderen nimmt.
    position: 70
    enabled: false
    workflow: bibliography
    query: words within regional_terms

routing.hint:
  - key: abroad
    text: Außerhalb Deutschlands erschienen
    query: state=X* NOT state=XA-DE*
  - key: thin
    text: Unter 100 Seiten
    query: pages<100
  - key: standing-order
    text: Reihe wird zur Fortsetzung bezogen
    query: series within standing_orders
  - key: ebook-package
    text: Verlag ist durch ein E-Book-Paket abgedeckt
    query: online=yes AND publisher within ebook_packages
