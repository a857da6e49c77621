package org.midwatch.science.internal.engines.hiddenstates;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.midwatch.science.internal.engines.diagnosis.ReadoutTally;

/**
 * One qubit's shots. Each starts in 0, and is measured many times with or without a flip before.
 */
public final class MeasurementRecords {
  static final int OUTCOME = 1;
  static final int FLIP = 2;
  private static final int EARLY_ROUNDS = 3;

  /** Equal shots. Each round is a byte with the bits {@link #OUTCOME} and {@link #FLIP}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
  record Entry(byte[] rounds, long shots) {}

  private final Map<Integer, Map<ByteBuffer, Long>> groups = new TreeMap<>();
  private long shots;
  private long measurements;
  private long laterFlips;
  private int longest;

  /**
   * Adds equal shots.
   *
   * @param group shots of one group, such as a circuit, may share errors that the model lacks
   * @param flipped whether the qubit was flipped just before a round
   * @param readOne the raw outcome of a round
   */
  public void add(int group, int length, IntPredicate flipped, IntPredicate readOne, long count) {
    byte[] rounds = new byte[length];
    for (int round = 0; round < length; round++) {
      boolean flip = flipped.test(round);
      rounds[round] = (byte) ((flip ? FLIP : 0) | (readOne.test(round) ? OUTCOME : 0));
      laterFlips += flip && round > 0 ? count : 0;
    }
    groups
        .computeIfAbsent(group, unused -> new LinkedHashMap<>())
        .merge(ByteBuffer.wrap(rounds), count, Long::sum);
    shots += count;
    measurements += count * length;
    longest = Math.max(longest, length);
  }

  /** Adds another qubit's shots, as one group with these. */
  public void addAll(MeasurementRecords other) {
    for (Entry entry : other.entries()) {
      byte[] rounds = entry.rounds();
      add(
          0,
          rounds.length,
          round -> (rounds[round] & FLIP) != 0,
          round -> (rounds[round] & OUTCOME) != 0,
          entry.shots());
    }
  }

  public long shotsPreparedIn(int state) {
    return entries().stream()
        .filter(entry -> (entry.rounds()[0] & FLIP) == state * FLIP)
        .mapToLong(Entry::shots)
        .sum();
  }

  public long shots() {
    return shots;
  }

  public long measurements() {
    return measurements;
  }

  /** The share of the gaps between measurements that hold a flip. */
  public double flipShare() {
    return (double) laterFlips / Math.max(1, measurements - shots);
  }

  /** The first few outcomes of each shot, against the states that the flips should give. */
  public ReadoutTally earlyReadout() {
    ReadoutTally tally = new ReadoutTally();
    for (Entry entry : entries()) {
      boolean shouldBeOne = false;
      for (int round = 0; round < Math.min(EARLY_ROUNDS, entry.rounds().length); round++) {
        shouldBeOne ^= (entry.rounds()[round] & FLIP) != 0;
        tally.add(shouldBeOne, entry.shots(), (entry.rounds()[round] & OUTCOME) * entry.shots());
      }
    }
    return tally;
  }

  /** The share of shots whose first outcome is not the prepared state. */
  public double wrongAtFirst() {
    return (double)
            entries().stream()
                .filter(entry -> Integer.bitCount(entry.rounds()[0]) == 1)
                .mapToLong(Entry::shots)
                .sum()
        / shots;
  }

  int longest() {
    return longest;
  }

  List<List<Entry>> groups() {
    List<List<Entry>> all = new ArrayList<>();
    for (Map<ByteBuffer, Long> group : groups.values()) {
      all.add(
          group.entrySet().stream()
              .map(entry -> new Entry(entry.getKey().array(), entry.getValue()))
              .toList());
    }
    return all;
  }

  List<Entry> entries() {
    return groups().stream().flatMap(Collection::stream).toList();
  }
}
