# A qutrit's measurement that tends to lower its level. Each label is the shift a, then the shift b.
name: instrument-qutrit
backend:
  provider: simulator
  qubits: 1
  dimension: 3
  noise:
    preparation: 0.005
    instruments:
      - measured: [0]
        errors:
          "11": 0.012  # reported one level too low
          "22": 0.004  # reported one level too high
          "02": 0.015  # falls by one level afterwards
experiments:
  - name: repeat
    protocol: instrument
    dimension: 3
    sites: [[0]]
    shots: 20_000
