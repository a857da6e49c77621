package org.midwatch.science.internal.engines.twirling;

import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.twirl.Twirl;

/**
 * Reads one parity of a sequence from the shots of any site. A whole device has millions to read.
 */
public final class ParityReader {
  private final int[] bits;
  private final int startPattern;
  private final boolean negative;
  private final int bitsPerSite;
  private final int qubitsPerSite;

  public ParityReader(GadgetSequence sequence, Parity parity) {
    bits = parity.bits().stream().mapToInt(Integer::intValue).toArray();
    startPattern = parity.startPattern();
    negative = parity.negative();
    bitsPerSite = sequence.bitsPerSite();
    qubitsPerSite = sequence.gadget().qubits();
  }

  /** Derandomised, and signed so that it is +1 without noise. */
  public double mean(int site, Twirl twirl, ShotTable shots) {
    int odd = 0;
    for (int word = 0; word < ShotTable.wordsFor(shots.shots()); word++) {
      odd += Long.bitCount(oddShots(site, shots, word));
    }
    double raw = 1 - 2.0 * odd / shots.shots();
    return shouldBeOdd(site, twirl) ? -raw : raw;
  }

  /** Of 64 shots, those in which an odd number of its raw bits is set. */
  public long oddShots(int site, ShotTable shots, int word) {
    long odd = 0;
    for (int bit : bits) {
      odd ^= shots.word(site * bitsPerSite + bit, word);
    }
    return odd;
  }

  /** Whether, without noise, an odd number of its raw bits would be set. */
  public boolean shouldBeOdd(int site, Twirl twirl) {
    boolean odd = negative;
    for (int bit : bits) {
      odd ^= twirl.flipsOutcome(site * bitsPerSite + bit);
    }
    for (int left = startPattern; left != 0; left &= left - 1) {
      odd ^= twirl.flipsPreparation(site * qubitsPerSite + Integer.numberOfTrailingZeros(left));
    }
    return odd;
  }
}
