# A parity check's measurement, on the simulator, with noise that you can compare with the report.
name: demo
backend:
  provider: simulator
  qubits: 2
  noise:
    preparation: 0.004
    readout: 0.012
    instruments:
      - measured: [1]
        spectators: [0]
        errors:
          I11: 0.006  # a misreport
          I10: 0.002  # a flip before the measurement
          I01: 0.005  # a flip after it
          Z00: 0.004  # the spectator dephases
          X00: 0.001
          Z11: 0.002
experiments:
  - name: check
    protocol: mcm-cb
    gadget: cnot-measure
    sites: [[0, 1]]
    depths: [0, 4, 8, 16]
    shots: 2_400_000
