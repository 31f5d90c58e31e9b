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
      ausländischen Stellen, keine Digitalisate, und nichts, was ein Verlag unseres Landes schuldet.
    position: 20
    workflow: official
    query: |-
      criterion=public_body
      NOT criterion=foreign_body
      NOT criterion=digitised
      NOT criterion=owed_by_publisher
    region_sources: |-
      issuer within official_bodies
      issuer within region_words
      jurisdiction within places
      state
      place within places

  - key: deposit
    name: Pflichtexemplare aus {state}
    description: >-
      Körperliche Ausgaben. Nennt der Ländercode ein anderes Land, entscheidet der Ort nicht, und
      ein ISBN-Präfix oder Verlagsname macht den Fall unklar.
    position: 30
    workflow: deposit
    query: online=no AND criterion=from_home
    region: "{state}"
    region_sources: &seat |-
      state
      isbn within isbn_prefixes
      publisher within publishers
      place within places

  - key: online-deposit
    name: Netzpublikationen aus {state}
    description: Wo das Gesetz sie erfasst. Ein Beginn lässt ältere Titel aus.
    position: 50
    enabled: false
    workflow: deposit
    query: online=yes AND criterion=from_home
    region: "{state}"
    region_sources: *seat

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
