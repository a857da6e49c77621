package org.midwatch.simulator.internal.frames;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.errors.PoissonErrorSampler;
import org.midwatch.simulator.internal.errors.RareErrorIterator;
import org.midwatch.simulator.internal.errors.SplitMix64;

/**
 * For a chunk of shots, the Pauli by which each differs from the reference run, and its record.
 * Every row holds one bit of each shot.
 */
public final class Frames {
  private static final int HITS_AHEAD = 1024;

  private final int shots;
  private final long[][] rows;
  private final long[][] record;
  private final IntFunction<long[]> rowOfTarget = this::row;
  private final long[] selected;
  private final SplitMix64 random = new SplitMix64(0);
  private final RareErrorIterator drawnErrors;
  // Random words for Poisson sampling, if the number of shots suits it.
  private final long[] hits;
  private int nextHit;
  private boolean used;

  public Frames(int qubits, int bits, int shots) {
    this.shots = shots;
    int words = ShotTable.wordsFor(shots);
    rows = new long[2 * qubits][];
    record = new long[bits][];
    Arrays.setAll(rows, row -> new long[words]);
    Arrays.setAll(record, bit -> new long[words]);
    selected = new long[words];
    drawnErrors = new RareErrorIterator(shots, random);
    hits =
        new long
            [shots >= PoissonErrorSampler.FEWEST_SHOTS && Integer.bitCount(shots) == 1
                ? HITS_AHEAD
                : 0];
  }

  /** Begins a chunk, which is independent of any before it. */
  public void start(long seed) {
    random.restart(seed);
    drawnErrors.discardWaits();
    nextHit = hits.length;
    for (int qubit = 0; qubit < rows.length / 2; qubit++) {
      reset(FaultTargets.x(qubit), FaultTargets.z(qubit));
    }
    if (used) {
      for (long[] outcomes : record) {
        Arrays.fill(outcomes, 0);
      }
    }
    used = true;
  }

  int shots() {
    return shots;
  }

  public long[][] record(int bits) {
    return Arrays.copyOf(record, bits);
  }

  public SplitMix64 random() {
    return random;
  }

  /** The errors of the last fault that was drawn. */
  public RareErrorIterator drawnErrors() {
    return drawnErrors;
  }

  void multiply(int target, int source) {
    xor(rows[target], rows[source]);
  }

  void measure(int xRow, int zRow, int bit, boolean reference) {
    long[] flips = rows[xRow];
    long[] outcomes = record[bit];
    long base = reference ? -1 : 0;
    for (int word = 0; word < outcomes.length; word++) {
      outcomes[word] = flips[word] ^ base;
    }
    randomise(zRow);
  }

  void reset(int xRow, int zRow) {
    Arrays.fill(rows[xRow], 0);
    randomise(zRow);
  }

  /** Chooses the shots that the following calls named "selected" act on. */
  public long[] select(Condition condition) {
    Arrays.fill(selected, -1);
    narrow(condition.ones(), 0);
    narrow(condition.zeros(), -1);
    if (condition.negated()) {
      for (int word = 0; word < selected.length; word++) {
        selected[word] = ~selected[word];
      }
    }
    return selected;
  }

  void flipSelected(int target) {
    xor(row(target), selected);
  }

  void flipIf(Condition guard, int[] targets) {
    select(guard);
    for (int target : targets) {
      flipSelected(target);
    }
  }

  /** As {@link #inject}, but it need not leave its errors in {@link #drawnErrors}. */
  public void injectUnrecorded(ErrorTable errors, int[] targets) {
    if (hits.length == 0 || !errors.suitsPoissonSampling()) {
      inject(errors, targets);
      return;
    }
    PoissonErrorSampler sampler = errors.poissonSampler(shots);
    for (int left = sampler.count(random); left > 0; ) {
      if (nextHit == hits.length) {
        random.fillBits(hits, hits.length);
        nextHit = 0;
      }
      int count = Math.min(left, hits.length - nextHit);
      sampler.apply(hits, nextHit, nextHit + count, targets, rowOfTarget);
      nextHit += count;
      left -= count;
    }
  }

  void inject(ErrorTable errors, int[] targets) {
    if (drawnErrors.draw(errors)) {
      flipDrawn(targets);
    }
  }

  void injectIf(Condition guard, ErrorTable errors, int[] targets) {
    if (drawnErrors.draw(errors)) {
      drawnErrors.keepOnly(select(guard));
      flipDrawn(targets);
    }
  }

  private void flipDrawn(int[] targets) {
    int index = 0;
    for (; index + 1 < targets.length; index += 2) {
      drawnErrors.flipTwo(index, row(targets[index]), row(targets[index + 1]));
    }
    if (index < targets.length) {
      drawnErrors.flip(index, row(targets[index]));
    }
  }

  public long[] row(int target) {
    return FaultTargets.isBit(target) ? record[FaultTargets.bitOf(target)] : rows[target];
  }

  // Z does nothing to a qubit that is 0 or 1, but later gates turn it into the randomness of the
  // outcomes that the reference run could only choose once.
  private void randomise(int zRow) {
    random.fillBits(rows[zRow], rows[zRow].length);
  }

  // By index: with few shots, an iterator costs more than the words do.
  private void narrow(List<Integer> bits, long inversion) {
    for (int index = 0; index < bits.size(); index++) {
      long[] outcomes = record[bits.get(index)];
      for (int word = 0; word < selected.length; word++) {
        selected[word] &= outcomes[word] ^ inversion;
      }
    }
  }

  private static void xor(long[] target, long[] source) {
    for (int word = 0; word < target.length; word++) {
      target[word] ^= source[word];
    }
  }
}
