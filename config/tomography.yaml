# A gate that turns 2 degrees too far and a measurement that decays, on the simulator.
name: tomography
seed: 1
backend:
  provider: simulator
  qubits: 1
  noise:
    preparation: 0.005
    readout_1_as_0: 0.02
    one_qubit: 0.001
    mid_circuit: {misreport: 0.005}
    channels:
      - {after: sx, over_rotation: 2deg}
      - {before: measure, damping: 0.03}
experiments:
  - name: qubit
    protocol: tomography
    gadget: [sx, measure]
    sites: [[0]]
    shots: 3_600_000
