package org.midwatch.internal.cause;

import java.util.List;

/**
 * A site near a symptom, and what it says of the same quantity over the same nights.
 *
 * @param moved whether it has changed too, be it too little for a shift of its own
 * @param weight the log of the odds that it is unchanged, against its having grown as the symptom
 *     has; 0 if it cannot tell
 */
record Witness(SiteLevels site, boolean moved, double weight) {
  /** Odds of 20 to 1. */
  static final double CONVINCING = 3;

  List<Integer> qubits() {
    return site.qubits();
  }
}
