# Zhang et al., section VII C: one small error rate, the misreport I11, from 40,000 shots.
name: study-error-rate
seed: 1
backend:
  provider: simulator
  qubits: 2
  noise:
    preparation: 0.003
    readout: 0.004
    instruments:
      - measured: [1]
        spectators: [0]
        errors: {I11: 0.000279, I01: 0.0004, I10: 0.0003, X00: 0.0003, X01: 0.0002, X10: 0.0004, X11: 0.0001, Y00: 0.0002,
                 Y01: 0.0003, Y10: 0.0001, Y11: 0.0004, Z00: 0.0005, Z01: 0.0002, Z10: 0.0003, Z11: 0.0002}
experiments:
  - name: misreport
    protocol: mcm-cb
    gadget: cnot-measure
    sites: [[0, 1]]
    max_depth: 48
    shots: 40_000
