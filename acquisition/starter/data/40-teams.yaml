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
  - {order_field: Bestelldaten, code: h, content: fund}
  - {order_field: Bestelldaten, code: k, content: copies}
  - {order_field: Bestelldaten, code: t, content: cost}

# Teams have no address until an admin enters one.
dispatch.team:
  - {name: "{purchase_team}", workflow: purchase, language: de, formats: [txt, rtf, xlsx]}

acquisition.workflow:
  - {key: purchase, fallback_team: "{purchase_team}"}
