only_in: Hessen

# Each is named after the seat of its deposit library. Sources: the pages on deposit copies of
# ulb.tu-darmstadt.de, hs-rm.de, hs-fulda.de and ub.uni-kassel.de; for Frankfurt, Wikipedia.
# The Wetteraukreis (06440) is in none: one of Darmstadt's pages names it, and another does not.
acquisition.region:
  - name: Pflichtbezirk Darmstadt
    code: pb-da
    state_code: XA-DE-HE
    parent: Hessen
    counties: "06411 06413 06431 06432 06433 06437 06438 06531 06535"
  - name: Pflichtbezirk Frankfurt
    code: pb-f
    state_code: XA-DE-HE
    parent: Hessen
    counties: "06412"
  - name: Pflichtbezirk Fulda
    code: pb-fd
    state_code: XA-DE-HE
    parent: Hessen
    counties: "06631"
  - name: Pflichtbezirk Kassel
    code: pb-ks
    state_code: XA-DE-HE
    parent: Hessen
    counties: "06534 06611 06632 06633 06634 06635 06636"
  - name: Pflichtbezirk Wiesbaden
    code: pb-wi
    state_code: XA-DE-HE
    parent: Hessen
    counties: "06414 06434 06435 06436 06439 06532 06533"

# Model-written from general knowledge.
concordances.concordance:
  - key: regional_terms
    entries: [
      Hessen, Hessens, hessisch, hessische, hessischen, hessischer, hessisches, Nordhessen,
      Mittelhessen, Südhessen, Oberhessen, Kurhessen, Rheingau, Taunus, Wetterau, Vogelsberg,
    ]
