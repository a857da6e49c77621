# Every working pair and the sheet of every qubit, each night, within IBM's free plan.
# With --dry-run it needs no account and no variable set. docs/whole-device.md explains it.
name: whole-device
schedule: {cron: "0 2 * * *", zone: UTC}
backend:
  provider: ibm
  device: ibm_kingston
  # Remove these two lines to use the account that Qiskit has saved.
  api_key: ${QISKIT_IBM_TOKEN}
  instance: ${QISKIT_IBM_INSTANCE}
  fallback: simulator
budget: {qpu_seconds: 20}
experiments:
  # Both have 25 shots in each circuit, so that they share one job and its 2 seconds.
  - name: check
    protocol: mcm-cb
    gadget: cnot-measure
    sites: all
    design: survey
    max_depth: 24
    shots: 7500
  - name: sheet
    protocol: instrument
    sites: all
    max_depth: 48
    twirls: 100
    shots: 2500
