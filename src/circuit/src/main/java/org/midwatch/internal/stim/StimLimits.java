package org.midwatch.internal.stim;

import java.util.Locale;

/** The largest circuits and models that are read, counted with all repetition written out. */
final class StimLimits {
  static final int FILE_MEBIBYTES = 256;
  static final int NESTING = 100;
  static final int QUBITS = 100_000;
  static final int SWEEP_BITS = 1_000_000;
  static final int MEASUREMENTS = 2_000_000;
  static final int DETECTORS = 1_000_000;
  static final int OBSERVABLES = Long.SIZE;
  static final int COORDINATES = 16;
  static final int ERRORS = 5_000_000;

  /** Instructions and their targets together. */
  static final int EXPANSION = 20_000_000;

  /** Summed over operations: the detectors that depend on the operation's qubits. */
  static final long PROPAGATION = 200_000_000;

  private StimLimits() {}

  static String exceeded(long limit, String what) {
    return String.format(Locale.ROOT, "this passes the limit of %,d %s", limit, what);
  }
}
