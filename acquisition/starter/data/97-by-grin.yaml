only_in: Oberbayern
claims: deposit

routing.rule:
  - key: grin
    name: GRIN, Print on Demand
    description: Steht nur in Reihe O, doch die gedruckte Ausgabe ist ein Pflichtexemplar.
    position: 40
    workflow: deposit
    query: online=yes AND publisher=GRIN AND (print_on_demand=yes OR parallel_print=yes)
    region: Oberbayern
    wants_print: true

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
