# The error rates of gates and measurements in six-qubit layers, with and without feed-forward.
name: qirb
backend:
  provider: simulator
  qubits: 6
  noise:
    one_qubit: 0.001
    two_qubit: 0.005
    readout: 0.02
    mid_circuit: {flip_before: 0.02}
experiments:
  - name: layers
    protocol: qirb
    sites: [[0, 1, 2, 3, 4, 5]]
    p_cnot: [0.2, 0.8]
    p_mcm: [0.1, 0.5]
    after_measurement: [nothing, feed-forward]
    depths: [0, 4, 12, 24]
    circuits_per_depth: 15
    shots: 960_000
