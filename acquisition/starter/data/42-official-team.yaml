claims: official

dispatch.team:
  - name: Amtliche Veröffentlichungen
    workflow: official
    language: de
    formats: [txt, rtf]
    claims_from_bodies: true

acquisition.workflow:
  - {key: official, fallback_team: Amtliche Veröffentlichungen}
