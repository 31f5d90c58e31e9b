only_in: Hamburg

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Hamburg, Hamburgs, Hamburger, hamburgische, hamburgischen, Altona, Bergedorf, Wandsbek,
      Blankenese,
    ]
