package org.midwatch.simulator.internal.program;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.midwatch.circuit.shots.ShotTable;

/** Gives the bits that a program declares, where it computes them from its outcomes. */
public final class ComputedBitsSampler implements Sampler {
  private final Sampler outcomes;
  private final UnaryOperator<ShotTable> declared;
  private final int bits;

  public ComputedBitsSampler(Sampler outcomes, UnaryOperator<ShotTable> declared) {
    this.outcomes = outcomes;
    this.declared = declared;
    bits = declared.apply(ShotTable.of(1, outcomes.bits(), (shot, bit) -> false)).bits();
  }

  @Override
  public int bits() {
    return bits;
  }

  @Override
  public int chunkShots() {
    return outcomes.chunkShots();
  }

  @Override
  public long[][] chunk(int shots, long seed) {
    ShotTable table = declared.apply(ShotTable.wrap(shots, outcomes.chunk(shots, seed)));
    long[][] rows = new long[bits][ShotTable.wordsFor(shots)];
    for (int index = 0; index < bits; index++) {
      int bit = index;
      Arrays.setAll(rows[bit], word -> table.word(bit, word));
    }
    return rows;
  }
}
