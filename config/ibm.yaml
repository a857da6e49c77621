# A first night on an IBM device: two pairs, for about half a minute of QPU time.
# With --dry-run it needs no account and no variable set. docs/ibm.md explains each key.
name: ibm
backend:
  provider: ibm
  device: ibm_kingston
  # Remove these two lines to use the account that Qiskit has saved.
  api_key: ${QISKIT_IBM_TOKEN}
  instance: ${QISKIT_IBM_INSTANCE}
  fallback: simulator
budget: {qpu_seconds: 60}
experiments:
  - name: check
    protocol: mcm-cb
    gadget: cnot-measure
    sites: [[4, 5], [22, 23]]
    shots: 100000
