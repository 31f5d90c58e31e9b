# Teams have no address until an admin enters one.
dispatch.team:
  - {name: Team Inland 1, workflow: purchase}
  - {name: Team Inland 2, workflow: purchase}
  - name: Pflichtstelle
    workflow: deposit
    regions: [Oberbayern, Niederbayern, Oberpfalz, Oberfranken, Mittelfranken, Unterfranken, Schwaben]
  - {name: Amtliche Veröffentlichungen, workflow: official}

acquisition.workflow:
  - {key: purchase, fallback_team: Team Inland 1}
  - {key: deposit, fallback_team: Pflichtstelle}
  - {key: official, fallback_team: Amtliche Veröffentlichungen}
