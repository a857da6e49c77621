# Stray light in an ion trap, on the simulator: ion 3 scatters ten times as much as the others.
name: depumping
backend:
  provider: simulator
  qubits: 4
  noise:
    readout: 0.003
    depumping:
      - {measured: [0], spectators: [1], rate: 6e-5}
      - {measured: [1], spectators: [0], rate: 6e-5}
      - {measured: [2], spectators: [3], rate: 6e-4}
      - {measured: [3], spectators: [2], rate: 6e-5}
experiments:
  - name: ions
    protocol: depumping
    sites: [[0, 1], [2, 3]]
    depths: [0, 50, 100, 150, 200]
    shots: 20_000
