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
