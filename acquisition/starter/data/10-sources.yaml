harvest.source:
  - key: O
    name: "DNB Series O: online publications"
    namespace: dnb
    enabled: true
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheO
  - key: A
    name: "DNB Series A: book trade"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheA
  - key: B
    name: "DNB Series B: outside the book trade"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheB
  - key: H
    name: "DNB Series H: theses"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheH
  - key: M
    name: "DNB Series M: sheet music"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheM
