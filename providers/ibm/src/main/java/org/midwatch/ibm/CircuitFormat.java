package org.midwatch.ibm;

/** The languages in which IBM takes circuits. */
enum CircuitFormat {
  /** OpenQASM 3, which a person can read in IBM's console, but which cannot say measure_2. */
  QASM,
  /** Qiskit's binary format, which its own client sends. */
  QPY
}
