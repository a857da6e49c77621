# How much of an IBM device's measurement error its calibration misses, and how much of that
# decoupling removes. With --dry-run it needs no account, and the twin's qubits are detuned.
name: qirb-decoupling
backend:
  provider: ibm
  device: ibm_kingston
  noise: {detuning: 15kHz}
budget: {qpu_seconds: 60}
experiments:
  - name: layers
    protocol: qirb
    sites: [[0, 1, 2, 3, 4]]
    p_cnot: 0.3
    p_mcm: 0.5
    after_measurement: nothing
    decoupling: [false, true]
    depths: [0, 4, 8]
    shots: 144_000
