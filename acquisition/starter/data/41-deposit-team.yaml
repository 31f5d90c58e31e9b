claims: deposit

dispatch.team:
  - {name: Pflichtstelle, workflow: deposit, language: de, formats: [txt, rtf]}

acquisition.workflow:
  - {key: deposit, fallback_team: Pflichtstelle}
