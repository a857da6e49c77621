package org.midwatch.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.shots.ShotTable;

/**
 * For a chunk of shots, the Pauli by which each differs from the reference run, and its record.
 * Every row holds one bit of each shot.
 */
final class Frames {
  private static final int HITS_AHEAD = 1024;

  private final int shots;
  private final long[][] rows;
  private final long[][] record;
  private final IntFunction<long[]> rowOfTarget = this::row;
  private final long[] selected;
  private final Dice dice = new Dice(0);
  private final Strikes strikes;
  // Random words for Poisson sampling, if the number of shots suits it.
  private final long[] hits;
  private int nextHit;
  private boolean used;

  Frames(int qubits, int bits, int shots) {
    this.shots = shots;
    int words = ShotTable.wordsFor(shots);
    rows = new long[2 * qubits][];
    record = new long[bits][];
    Arrays.setAll(rows, row -> new long[words]);
    Arrays.setAll(record, bit -> new long[words]);
    selected = new long[words];
    strikes = new Strikes(shots, dice);
    hits = new long[shots >= Hail.FEWEST_SHOTS && Integer.bitCount(shots) == 1 ? HITS_AHEAD : 0];
  }

  /** Begins a chunk, which is independent of any before it. */
  void start(long seed) {
    dice.restart(seed);
    strikes.forget();
    nextHit = hits.length;
    for (int qubit = 0; qubit < rows.length / 2; qubit++) {
      reset(Targets.x(qubit), Targets.z(qubit));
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

  long[][] record(int bits) {
    return Arrays.copyOf(record, bits);
  }

  Dice dice() {
    return dice;
  }

  /** The errors of the last fault that was drawn. */
  Strikes strikes() {
    return strikes;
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
  long[] select(Condition condition) {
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
  void strikeUnseen(ErrorTable errors, int[] targets) {
    if (hits.length == 0 || !errors.canHail()) {
      strike(errors, targets);
      return;
    }
    Hail hail = errors.hail(shots);
    for (int left = hail.count(dice); left > 0; ) {
      if (nextHit == hits.length) {
        dice.fillBits(hits, hits.length);
        nextHit = 0;
      }
      int count = Math.min(left, hits.length - nextHit);
      hail.fall(hits, nextHit, nextHit + count, targets, rowOfTarget);
      nextHit += count;
      left -= count;
    }
  }

  void strike(ErrorTable errors, int[] targets) {
    if (strikes.draw(errors)) {
      flipStruck(targets);
    }
  }

  void strikeIf(Condition guard, ErrorTable errors, int[] targets) {
    if (strikes.draw(errors)) {
      strikes.keepOnly(select(guard));
      flipStruck(targets);
    }
  }

  private void flipStruck(int[] targets) {
    int index = 0;
    for (; index + 1 < targets.length; index += 2) {
      strikes.flipTwo(index, row(targets[index]), row(targets[index + 1]));
    }
    if (index < targets.length) {
      strikes.flip(index, row(targets[index]));
    }
  }

  long[] row(int target) {
    return Targets.isBit(target) ? record[Targets.bitOf(target)] : rows[target];
  }

  // Z does nothing to a qubit that is 0 or 1, but later gates turn it into the randomness of the
  // outcomes that the reference run could only choose once.
  private void randomise(int zRow) {
    dice.fillBits(rows[zRow], rows[zRow].length);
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
