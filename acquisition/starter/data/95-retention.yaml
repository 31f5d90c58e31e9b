acquisition.retention:
  - {kind: titles, days: 1095}
  - {kind: attachments, days: 730}
  - {kind: idle_runs, days: 30}
  - {kind: sign_ins, days: 90}
