review.stockremark:
  - {text: eilt, urgent: true, position: 10}
  - {text: Benutzerwunsch, position: 20}
  - {text: Lesesaal, position: 30}
  - {text: Druckausgabe bevorzugt, position: 40}
  - {text: E-Book bevorzugt, position: 50}
  - {text: zur Fortsetzung, position: 60}
  - {text: zur Ansicht, position: 70}
  - {text: Zweitexemplar, position: 80}
