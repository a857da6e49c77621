# The sheet of every qubit, on a simulated device where qubit 2 leaks and qubit 5 often misreads 1.
name: sheets
backend:
  provider: simulator
  qubits: 6
  noise:
    mid_circuit:
      misreport_0_as_1: 0.005
      misreport_1_as_0: {5: 0.06, default: 0.015}
      decay_before: 0.004
      decay_after: 0.004
      leakage_from_1: {2: 0.01}
      seepage: 0.05
experiments:
  - {name: sheet, protocol: instrument, sites: all, max_depth: 64, shots: 4000}
