only_in: Bremen

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Bremen, Bremens, Bremer, bremische, bremischen, Bremerhaven, Vegesack,
    ]
