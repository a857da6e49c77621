package org.midwatch.science.twirl;

import java.util.BitSet;

/**
 * What must be undone to read a twirled circuit's shots: which outcomes and prepared qubits it
 * flipped.
 */
public final class Twirl {
  // Even places hold outcomes by bit, and odd places prepared qubits, site after site.
  private final BitSet flips;

  private Twirl(BitSet flips) {
    this.flips = flips;
  }

  public static Twirl fromBytes(byte[] bytes) {
    return new Twirl(BitSet.valueOf(bytes));
  }

  /** A twirl that changes outcomes alone. For a qudit, the bits of its outcome spell the shift. */
  public static Twirl ofOutcomes(BitSet flippedBits) {
    return of(flippedBits, new BitSet());
  }

  public static Twirl of(BitSet flippedBits, BitSet flippedPreparations) {
    BitSet flips = new BitSet();
    spread(flippedBits, 0, flips);
    spread(flippedPreparations, 1, flips);
    return new Twirl(flips);
  }

  public boolean flipsOutcome(int bit) {
    return flips.get(2 * bit);
  }

  public byte[] toBytes() {
    return flips.toByteArray();
  }

  public boolean flipsPreparation(int qubitAcrossSites) {
    return flips.get(2 * qubitAcrossSites + 1);
  }

  private static void spread(BitSet some, int offset, BitSet flips) {
    for (int index = some.nextSetBit(0); index >= 0; index = some.nextSetBit(index + 1)) {
      flips.set(2 * index + offset);
    }
  }
}
