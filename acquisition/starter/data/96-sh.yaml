only_in: Schleswig-Holstein

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Schleswig, Holstein, Holsteins, holsteinische, holsteinischen, Nordfriesland, Dithmarschen,
      Sylt, Fehmarn, Helgoland,
    ]
