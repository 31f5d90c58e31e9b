only_in: Berlin

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Berlin, Berlins, Berliner, Ost-Berlin, West-Berlin, Kreuzberg, Neukölln, Charlottenburg,
      Spandau, Köpenick,
    ]
