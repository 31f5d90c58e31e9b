only_in: Brandenburg

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Brandenburg, Brandenburgs, brandenburgische, brandenburgischen, Uckermark, Prignitz,
      Havelland, Spreewald, Niederlausitz, Oderbruch, Barnim,
    ]
