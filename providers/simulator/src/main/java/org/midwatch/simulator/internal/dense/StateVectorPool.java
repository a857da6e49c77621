package org.midwatch.simulator.internal.dense;

import java.util.Arrays;

/**
 * The distinct state vectors of one cluster. Their arrays are kept for reuse when it is emptied.
 */
final class StateVectorPool {
  // States this close are one: no number of shots could tell them apart.
  private static final double SAME = 1e-12;
  // Irrational, so that common amplitudes do not lie where the hash changes.
  private static final double GRID = 1e6 * Math.PI;

  private final int length;
  private final double[][] vectors;
  private final int[] slots;
  private int count;

  StateVectorPool(int qubits, int most) {
    length = 2 << qubits;
    vectors = new double[most][];
    slots = new int[4 * Integer.highestOneBit(most)];
  }

  int count() {
    return count;
  }

  double[] get(int state) {
    return vectors[state];
  }

  /** Puts a vector in a state's place, and gives back the one that was there. */
  double[] exchange(int state, double[] vector) {
    double[] old = vectors[state];
    vectors[state] = vector;
    return old;
  }

  /** A new state, whose amplitudes the caller must fill in. */
  int add() {
    if (vectors[count] == null) {
      vectors[count] = new double[length];
    }
    return count++;
  }

  void clear() {
    Arrays.fill(slots, 0);
    count = 0;
  }

  /** The state that a vector of this squared norm stands for, which is added if it is new. */
  int intern(double[] vector, double weight) {
    int state = add();
    double[] normal = vectors[state];
    int slot = normalise(vector, weight, normal) & (slots.length - 1);
    // One probe: a missed match costs only time, and so would a long search.
    int known = slots[slot] - 1;
    if (known >= 0 && same(vectors[known], normal)) {
      count--;
      return known;
    }
    slots[slot] = state + 1;
    return state;
  }

  /** Gives the vector norm 1 and makes its first large amplitude positive. Returns a hash. */
  private int normalise(double[] vector, double weight, double[] normal) {
    int lead = 0;
    double size = vector[0] * vector[0] + vector[1] * vector[1];
    while (size * length * Math.E < weight) {
      lead += 2;
      size = vector[lead] * vector[lead] + vector[lead + 1] * vector[lead + 1];
    }
    double scale = 1 / Math.sqrt(size * weight);
    double real = vector[lead] * scale;
    double imaginary = -vector[lead + 1] * scale;
    long hash = 0;
    for (int index = 0; index < length; index += 2) {
      normal[index] = real * vector[index] - imaginary * vector[index + 1];
      normal[index + 1] = real * vector[index + 1] + imaginary * vector[index];
      hash =
          (hash + (long) ((normal[index] + Math.E * normal[index + 1]) * GRID) + 1)
              * 0x9e3779b97f4a7c15L;
    }
    return (int) (hash >>> Integer.SIZE);
  }

  private static boolean same(double[] first, double[] second) {
    for (int index = 0; index < first.length; index++) {
      if (Math.abs(first[index] - second[index]) > SAME) {
        return false;
      }
    }
    return true;
  }
}
