# A night watch that runs as it stands, on the simulator:  ./midwatch serve config/nightly.yaml
# To watch a real machine, take `backend` and `budget` from ibm.yaml or quantinuum.yaml.
name: nightly
schedule: {cron: "0 2 * * *", zone: Europe/Zurich}
backend:
  provider: simulator
  qubits: 8
  noise:
    readout: 0.01
    two_qubit: 0.003
    mid_circuit: {misreport: 0.008, flip_after: 0.003}
experiments:
  - name: check
    protocol: mcm-cb
    gadget: cnot-measure
    sites: [[0, 1], [2, 3], [4, 5], [6, 7]]
    shots: 100_000
# keep_shots: 180d  # without this, raw shots are kept for good
alerts:  # docs/alerts.md explains each key
  confirm: true
  limits:
    - {experiment: check, metric: error_rate, above: 0.1}
  # dashboard: https://midwatch.example.org
  # channels:
  #   - {type: slack, url: "${SLACK_WEBHOOK_URL}"}
  #   - {type: webhook, url: https://hooks.example.org/midwatch, secret: "${WEBHOOK_SECRET}"}
  #   - type: mail
  #     host: smtp.example.org
  #     user: midwatch
  #     password: ${SMTP_PASSWORD}
  #     from: midwatch@example.org
  #     to: [lab@example.org]
