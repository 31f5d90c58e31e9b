only_in: Mecklenburg-Vorpommern

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Mecklenburg, Mecklenburgs, Mecklenburger, mecklenburgische, mecklenburgischen, Vorpommern,
      Rügen, Usedom, Hiddensee, Müritz,
    ]
