package org.midwatch.science.internal.engines.hiddenstates;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A three-level qubit that is followed event by event, and so shares nothing with the likelihood.
 */
public final class LeakyQubit {
  private static final int LEAKED = 2;

  public double misreportOf0 = 0.005;
  public double misreportOf1 = 0.015;
  public double decayBefore = 0.004;
  public double decayAfter = 0.004;
  public double excitation = 0.001;
  public double leakageFrom0;
  public double leakageFrom1;
  public double seepage = 0.05;
  public double leakedReads1 = 1;

  public static LeakyQubit leaking(double from1) {
    LeakyQubit qubit = new LeakyQubit();
    qubit.leakageFrom0 = from1 == 0 ? 0 : 0.0003;
    qubit.leakageFrom1 = from1;
    return qubit;
  }

  public double leakage() {
    double stays1 = endsIn1(1);
    double rises = endsIn1(0);
    return ((stays1 + rises) * leakageFrom1 + (2 - stays1 - rises) * leakageFrom0) / 2;
  }

  public double asymmetry() {
    return decayBefore * (1 - misreportOf0) + (1 - decayBefore) * misreportOf1 - misreportOf0;
  }

  public double decay() {
    return (1 - endsIn1(1)) * (1 - leakageFrom0) - endsIn1(0) * (1 - leakageFrom1);
  }

  public BitSet shot(BitSet flips, int rounds, SplittableRandom random) {
    BitSet outcomes = new BitSet();
    int state = 0;
    for (int round = 0; round < rounds; round++) {
      if (state == LEAKED) {
        outcomes.set(round, random.nextDouble() < leakedReads1);
        state = random.nextDouble() < seepage ? 1 : LEAKED;
        continue;
      }
      state ^= flips.get(round) ? 1 : 0;
      if (state == 1 && random.nextDouble() < decayBefore) {
        state = 0;
      }
      outcomes.set(
          round,
          state == 1 ? random.nextDouble() >= misreportOf1 : random.nextDouble() < misreportOf0);
      if (random.nextDouble() < (state == 1 ? decayAfter : excitation)) {
        state ^= 1;
      }
      if (random.nextDouble() < (state == 1 ? leakageFrom1 : leakageFrom0)) {
        state = LEAKED;
      }
    }
    return outcomes;
  }

  public static BitSet randomFlips(int rounds, SplittableRandom random) {
    BitSet flips = new BitSet();
    for (int round = 0; round < rounds; round++) {
      flips.set(round, random.nextBoolean());
    }
    return flips;
  }

  private double endsIn1(int start) {
    double readIn1 = start * (1 - decayBefore);
    return readIn1 * (1 - decayAfter) + (1 - readIn1) * excitation;
  }
}
