# Zhang et al., section VII B: two measurements that are about equally noisy.
# The one on qubit 1 has correlated errors; the one on qubit 3 measures and then prepares afresh.
name: study-independence
seed: 1
backend:
  provider: simulator
  qubits: 4
  noise:
    preparation: 0.003
    readout: 0.004
    instruments:
      - measured: [1]
        spectators: [0]
        errors: {I01: 0.003, I10: 0.004, I11: 0.0009, X11: 0.0002, Y11: 0.0003, Z11: 0.0005, Z00: 0.002}
    mid_circuit:
      flip_before: {3: 0.005}
      flip_after: {3: 0.004}
    crosstalk:
      - {measured: 3, spectators: [2], errors: {Z: 0.002}}
experiments:
  - name: split
    protocol: independence
    gadget: cnot-measure
    sites: [[0, 1], [2, 3]]
    shots: 1_000_000
