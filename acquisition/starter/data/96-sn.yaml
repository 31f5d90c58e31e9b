only_in: Sachsen

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Sachsen, Sachsens, sächsische, sächsischen, sächsischer, sächsisches, Kursachsen, Erzgebirge,
      Oberlausitz, Vogtland, Wettiner,
    ]
