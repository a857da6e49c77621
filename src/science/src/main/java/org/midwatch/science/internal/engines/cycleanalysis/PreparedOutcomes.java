package org.midwatch.science.internal.engines.cycleanalysis;

import org.midwatch.science.internal.engines.diagnosis.ReadoutTally;

/** One kind of a qubit's measurements, counted by the state that was prepared for them. */
final class PreparedOutcomes {
  private final long[] outcomes = new long[2];
  private final long[] ones = new long[2];
  private long allOutcomes;
  private long allOnes;
  private boolean twirled;

  /** Adds outcomes of a known state. They belong in {@link #addAny} too. */
  void addPrepared(boolean shouldBeOne, int count, int readAsOne) {
    outcomes[shouldBeOne ? 1 : 0] += count;
    ones[shouldBeOne ? 1 : 0] += readAsOne;
  }

  /** Adds outcomes of any state, and whether the twirl flipped them. */
  void addAny(boolean flipped, int count, int readAsOne) {
    twirled |= flipped;
    allOutcomes += count;
    allOnes += readAsOne;
  }

  void addTo(ReadoutTally tally) {
    for (int state = 0; state < 2; state++) {
      long others = outcomes[1 - state];
      if (outcomes[state] == 0 && others > 0 && twirled) {
        // A few twirls may all prepare one state. But over all circuits both are equally common.
        double even = (double) allOnes / allOutcomes;
        double share = ReadoutTally.inferredShareOfOnes(even, (double) ones[1 - state] / others);
        tally.add(state == 1, others, Math.round(others * share));
      } else {
        tally.add(state == 1, outcomes[state], ones[state]);
      }
    }
  }
}
