package org.midwatch.science.twirl;

import java.util.BitSet;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.gadget.Patterns;

/**
 * What must be undone to read a twirled circuit's shots: which outcomes and prepared qubits it
 * flipped.
 */
public final class Twirl {
  // Even places hold outcomes by bit, and odd places prepared qubits, site after site.
  private final BitSet flips;

  Twirl() {
    this(new BitSet());
  }

  private Twirl(BitSet flips) {
    this.flips = flips;
  }

  public static Twirl fromBytes(byte[] bytes) {
    return new Twirl(BitSet.valueOf(bytes));
  }

  /** A twirl that changes outcomes alone. For a qudit, the bits of its outcome spell the shift. */
  public static Twirl ofOutcomes(BitSet flippedBits) {
    Twirl twirl = new Twirl();
    flippedBits.stream().forEach(bit -> twirl.flipOutcome(bit, true));
    return twirl;
  }

  public boolean flipsOutcome(int bit) {
    return flips.get(2 * bit);
  }

  public byte[] toBytes() {
    return flips.toByteArray();
  }

  /** The mean of a parity on one site, derandomised and signed so that it is +1 without noise. */
  public double mean(GadgetSequence sequence, int site, Parity parity, ShotTable shots) {
    boolean negative = parity.negative();
    int[] bits = new int[parity.bits().size()];
    for (int index = 0; index < bits.length; index++) {
      bits[index] = site * sequence.bitsPerSite() + parity.bits().get(index);
      negative ^= flips.get(2 * bits[index]);
    }
    int qubits = sequence.gadget().qubits();
    for (int qubit = 0; qubit < qubits; qubit++) {
      negative ^=
          Patterns.has(parity.startPattern(), qubit) && flips.get(2 * (site * qubits + qubit) + 1);
    }
    return negative ? -shots.mean(bits) : shots.mean(bits);
  }

  void flipOutcome(int bit, boolean flipped) {
    flips.set(2 * bit, flipped);
  }

  void flipPreparation(int qubitAcrossSites, boolean flipped) {
    flips.set(2 * qubitAcrossSites + 1, flipped);
  }
}
