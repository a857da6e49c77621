# A CNOT on the simulator. Qubit 0 is prepared badly enough for intercept CB to show it.
name: gate-cb
seed: 1
backend:
  provider: simulator
  qubits: 2
  noise:
    preparation: {0: 0.008}
    readout: 0.015
    gates:
      - gate: cx
        qubits: [0, 1]
        errors: {IX: 0.001, ZI: 0.001, IZ: 0.0015, ZZ: 0.001, IY: 0.0008, ZY: 0.0008,
                 XI: 0.0008, XX: 0.0007, YI: 0.0006, YX: 0.0008}
experiments:
  - name: cnot
    protocol: gate-cb
    gadget: cnot
    sites: [[0, 1]]
    shots: 2_000_000
