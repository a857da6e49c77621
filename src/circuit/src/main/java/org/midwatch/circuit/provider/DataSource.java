package org.midwatch.circuit.provider;

/** Where shots come from. Data from different sources never share a run or a history. */
public enum DataSource {
  HARDWARE,
  /** A vendor's model of its machine. */
  EMULATOR,
  /** Midwatch's own simulator. */
  SIMULATOR,
  /** A vendor's syntax checker, whose bits mean nothing and are never analysed. */
  MOCK
}
