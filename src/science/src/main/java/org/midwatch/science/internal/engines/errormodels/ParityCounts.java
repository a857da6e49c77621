package org.midwatch.science.internal.engines.errormodels;

import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;

/** How often each of some sets of detectors has odd parity, in blocks of consecutive shots. */
final class ParityCounts {
  private static final int MOST_BLOCKS = 100;

  private final int[] blockStarts;
  private final int[][] odd;

  ParityCounts(ShotTable shots, List<List<Integer>> sets) {
    blockStarts = blockStarts(shots.shots());
    odd = sets.parallelStream().map(set -> count(shots, set)).toArray(int[][]::new);
  }

  /** The first shot of each block, and then the number of shots. */
  static int[] blockStarts(int shots) {
    int blocks = Math.max(1, Math.min(MOST_BLOCKS, shots));
    return IntStream.rangeClosed(0, blocks).map(b -> (int) ((long) b * shots / blocks)).toArray();
  }

  private int[] count(ShotTable shots, List<Integer> set) {
    long[] parity = new long[ShotTable.wordsFor(shots.shots()) + 1];
    for (int detector : set) {
      for (int word = 0; word < parity.length - 1; word++) {
        parity[word] ^= shots.word(detector, word);
      }
    }
    int[] counts = new int[blocks()];
    for (int block = 0; block < counts.length; block++) {
      int start = blockStarts[block];
      int end = blockStarts[block + 1];
      int sum = oddBelow(parity, end) - oddBelow(parity, start);
      for (int word = start / Long.SIZE; word < end / Long.SIZE; word++) {
        sum += Long.bitCount(parity[word]);
      }
      counts[block] = sum;
    }
    return counts;
  }

  /** Counts the shots that come before this one in its word. */
  private static int oddBelow(long[] parity, int shot) {
    return Long.bitCount(parity[shot / Long.SIZE] & ((1L << shot) - 1));
  }

  int sets() {
    return odd.length;
  }

  int blocks() {
    return blockStarts.length - 1;
  }

  int shots(int block) {
    return blockStarts[block + 1] - blockStarts[block];
  }

  int odd(int set, int block) {
    return odd[set][block];
  }
}
