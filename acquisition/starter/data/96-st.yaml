only_in: Sachsen-Anhalt

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Sachsen-Anhalt, Sachsen-Anhalts, Anhalt, anhaltische, anhaltischen, Altmark, Mansfelder Land,
      Magdeburger Börde, Saale-Unstrut,
    ]
