dispatch.orderfield:
  - {name: Bestelldaten, tag: "980"}

dispatch.ordersubfield:
  - {order_field: Bestelldaten, code: a, content: decision}
  - {order_field: Bestelldaten, code: b, content: library}
  - {order_field: Bestelldaten, code: c, content: team}
  - {order_field: Bestelldaten, code: d, content: decided_on}
  - {order_field: Bestelldaten, code: e, content: decided_by}
  - {order_field: Bestelldaten, code: f, content: subject_number}
  - {order_field: Bestelldaten, code: g, content: collection_focus}
  - {order_field: Bestelldaten, code: i, content: isbn}
  - {order_field: Bestelldaten, code: n, content: remarks}
  - {order_field: Bestelldaten, code: p, content: price}
  - {order_field: Bestelldaten, code: r, content: region}
  - {order_field: Bestelldaten, code: u, content: urgent}
  - {order_field: Bestelldaten, code: w, content: workflow}
  - {order_field: Bestelldaten, code: x, content: warnings}
  - {order_field: Bestelldaten, code: q, content: currency}

# Teams have no address until an admin enters one.
dispatch.team:
  - {name: Team Inland 1, workflow: purchase, language: de, formats: [txt, rtf, xlsx]}
  - {name: Team Inland 2, workflow: purchase, language: de, formats: [txt, rtf, xlsx]}
  - name: Pflichtstelle
    workflow: deposit
    language: de
    formats: [txt, rtf]
    regions: [Oberbayern, Niederbayern, Oberpfalz, Oberfranken, Mittelfranken, Unterfranken, Schwaben]
  - name: Amtliche Veröffentlichungen
    workflow: official
    language: de
    formats: [txt, rtf]
    claims_from_bodies: true

acquisition.workflow:
  - {key: purchase, fallback_team: Team Inland 1}
  - {key: deposit, fallback_team: Pflichtstelle}
  - {key: official, fallback_team: Amtliche Veröffentlichungen}
