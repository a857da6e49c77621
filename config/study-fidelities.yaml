# Zhang et al., section VII A: the twelve cycles of a CNOT and a measurement, by the paper's own design.
# docs/studies.md compares the results with the truth.
name: study-fidelities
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
        errors: {I01: 0.0021, I10: 0.0034, I11: 0.0009, X00: 0.0012, X01: 0.0004, X10: 0.0007, X11: 0.0002,
                 Y00: 0.0005, Y01: 0.0006, Y10: 0.0001, Y11: 0.0003, Z00: 0.0018, Z01: 0.0002, Z10: 0.0008, Z11: 0.0005}
experiments:
  - name: cycles
    protocol: mcm-cb
    gadget: cnot-measure
    design: published
    sites: [[0, 1]]
    max_depth: 12
    twirls: 100
    shots: 240_000  # 20,000 for each cycle, half of them at depth 0
