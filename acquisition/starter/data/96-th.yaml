only_in: Thüringen

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Thüringen, Thüringens, Thüringer, thüringische, thüringischen, Eichsfeld, Rennsteig, Wartburg,
      Ernestiner,
    ]
