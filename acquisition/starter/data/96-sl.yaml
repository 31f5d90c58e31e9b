only_in: Saarland

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Saarland, Saarlandes, saarländische, saarländischen, Saar, Saargebiet, Bliesgau,
    ]
