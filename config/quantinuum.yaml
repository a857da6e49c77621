# A first night on Quantinuum: one pair of ions, for about 1,950 HQC.
# With --dry-run it needs no account. docs/quantinuum.md explains each key.
name: quantinuum
backend:
  provider: quantinuum  # signs in with the tokens that `qnx login` leaves
  device: H2-1E         # the emulator; H2-1SC checks and quotes for nothing, and H2-1 is the hardware
                        # For Helios: Helios-1E, Helios-1SC and Helios-1
  fallback: simulator
budget: {hqc: 2500}
experiments:
  - name: check
    protocol: mcm-cb
    gadget: cnot-measure
    sites: [[0, 1]]
    twirls: 8  # few, because each circuit costs 5 HQC before its first shot
    shots: 20000
