# Figure 2 of McLaren, Graydon, Mahmoud and Wallman, arXiv:2502.00179: a decay of 0.95 from 250 shots.
name: instrument-decay
backend:
  provider: simulator
  qubits: 1
  noise:
    mid_circuit: {misreport: 0.05}
experiments:
  - name: repeat
    protocol: instrument
    sites: [[0]]
    max_depth: 50
    twirls: 250  # a fresh twirl for every shot, as in the paper
    shots: 250
