# Which measurement harms which qubit, on part of an IBM device. With --dry-run it needs no account,
# and the twin has two faults to find. Write 'sites: all' for the whole device.
name: crosstalk
backend:
  provider: ibm
  device: ibm_kingston
  noise:
    crosstalk:
      - {measured: 3, spectators: [5], errors: {Z: 0.02}}
      - {measured: 16, spectators: [23], errors: {X: 0.01}}
budget: {qpu_seconds: 60}
experiments:
  - name: survey
    protocol: crosstalk
    sites: [1, 2, 3, 4, 5, 16, 22, 23, 24]
    reach: 2
    twirls: 16
    shots: 76_800
