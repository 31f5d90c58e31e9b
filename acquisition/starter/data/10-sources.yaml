harvest.source:
  - key: O
    name: "DNB Reihe O (online)"
    namespace: dnb
    enabled: true
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheO
  - key: A
    name: "DNB Reihe A (Buchhandel)"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheA
  - key: B
    name: "DNB Reihe B (außerhalb des Buchhandels)"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheB
  - key: H
    name: "DNB Reihe H (Hochschulen)"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheH
  - key: M
    name: "DNB Reihe M (Noten)"
    namespace: dnb
    enabled: false
    url: https://services.dnb.de/oai/repository
    oai_set: dnb:wv:reiheM
  - key: dnb-files
    name: "DNB-Dateien"
    namespace: dnb
    marc_code: DE-101
