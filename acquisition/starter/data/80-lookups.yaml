concordances.authorityset:
  - key: bodies
    name: "GND: Körperschaften"
    url: https://services.dnb.de/oai/repository
    oai_set: authorities:koerperschaft

concordances.concordance:
  - key: text_types
    name: Textarten
    kind: text
    description: Wie Verlage eine Textart nennen. Welche Arten geschuldet sind, steht bei der Verlagsseiten-Abfrage.
    entries: 81-text-types.tsv

lookups.pagelookup:
  - key: grin
    name: GRIN
    rule: grin
    hosts: [www.grin.com, grin.com]
    text_types: text_types
    owed_types: [Dissertation, Habilitationsschrift, Fachbuch, Forschungsarbeit]
    number_patterns: '/(?:document|e-book)/(\d+)'
    type_patterns: |-
      ^(?:Textart|Textsorte|Kategorie|Text type|Document type|Category|Catégorie|Categoría)(?: ?:\s*|\n)(.+)
      ^([^,\n\d]{3,70}), (?:19|20)\d\d(?:$|[, ])
    isbn_patterns: |-
      ISBN \(?(?:Buch|Book|Livre|Libro|Print|Paperback|Taschenbuch)\)? ?:?\s*(\d[\d-]{8,15}[\dX])
