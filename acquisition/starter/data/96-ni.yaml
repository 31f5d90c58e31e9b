only_in: Niedersachsen

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Niedersachsen, Niedersachsens, niedersächsische, niedersächsischen, Ostfriesland, Emsland,
      Lüneburger Heide, Wendland, Weserbergland, Welfen,
    ]
