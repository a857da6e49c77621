package org.midwatch.simulator.internal.frames;

import org.midwatch.simulator.internal.errors.FaultTargets;

/**
 * The state U|0⟩, held as U† P U for each qubit's Z and X. In this inverse form (Gidney, Quantum 5,
 * 497) gates and determined outcomes take linear time, and only random outcomes quadratic.
 */
final class Tableau implements RowOperations.Rows {
  private final int words;
  // Row r is i^phases[r] X^x Z^z, with the words of x and then those of z in rows[r].
  private final long[][] rows;
  private final int[] phases;
  private final long[] support;
  // Qubits that gates have joined form a group, linked in a ring. A measurement disturbs only the
  // rows of its own group, which on a device full of separate sites is a small part of them all.
  private final int[] groupOf;
  private final int[] nextInGroup;

  Tableau(int qubits) {
    words = (qubits + Long.SIZE - 1) / Long.SIZE;
    rows = new long[2 * qubits][2 * words];
    phases = new int[2 * qubits];
    support = new long[words];
    groupOf = new int[qubits];
    nextInGroup = new int[qubits];
    for (int qubit = 0; qubit < qubits; qubit++) {
      rows[FaultTargets.x(qubit)][words + qubit / Long.SIZE] = 1L << qubit;
      rows[FaultTargets.z(qubit)][qubit / Long.SIZE] = 1L << qubit;
      groupOf[qubit] = qubit;
      nextInGroup[qubit] = qubit;
    }
  }

  /** Applies X or Z to a qubit, as {@link FaultTargets} numbers them. */
  void flip(int target) {
    phases[target] ^= 2;
  }

  /** Measures Z. Where the outcome is random, the two values of the coin give the two outcomes. */
  boolean measure(int qubit, boolean coin) {
    long[] observable = rows[FaultTargets.x(qubit)];
    for (int word = 0; word < words; word++) {
      if (observable[word] != 0) {
        collapse(qubit, word, coin);
        break;
      }
    }
    return phases[FaultTargets.x(qubit)] == 2;
  }

  void reset(int qubit, boolean coin) {
    if (measure(qubit, coin)) {
      flip(FaultTargets.x(qubit));
    }
  }

  /**
   * Puts gates before U. CNOTs from a pivot and an S leave |0⟩ alone and reduce the observable to X
   * on the pivot times some Zs; a Hadamard on the pivot is then the projection.
   */
  private void collapse(int measured, int pivotWord, boolean coin) {
    long[] observable = rows[FaultTargets.x(measured)];
    System.arraycopy(observable, 0, support, 0, words);
    boolean needsS = zParity(observable);
    int qubit = measured;
    do {
      collapseRow(FaultTargets.x(qubit), pivotWord, needsS, coin);
      collapseRow(FaultTargets.z(qubit), pivotWord, needsS, coin);
      qubit = nextInGroup[qubit];
    } while (qubit != measured);
  }

  private void collapseRow(int index, int pivotWord, boolean needsS, boolean coin) {
    long pivot = Long.lowestOneBit(support[pivotWord]);
    long[] row = rows[index];
    boolean x = (row[pivotWord] & pivot) != 0;
    boolean z = zParity(row);
    if (x) {
      for (int word = pivotWord; word < words; word++) {
        row[word] ^= support[word];
      }
      z ^= needsS;
      timesPowerOfI(index, (needsS ? 1 : 0) + (z ? 2 : 0) + (coin ? 2 : 0));
    }
    row[pivotWord] = (row[pivotWord] & ~pivot) | (z ? pivot : 0);
    row[words + pivotWord] = (row[words + pivotWord] & ~pivot) | (x ? pivot : 0);
  }

  /** Whether the row has Z on the pivot, once the CNOTs have gathered the support's Zs there. */
  private boolean zParity(long[] row) {
    long overlap = 0;
    for (int word = 0; word < words; word++) {
      overlap ^= row[words + word] & support[word];
    }
    return (Long.bitCount(overlap) & 1) != 0;
  }

  @Override
  public void swap(int first, int second) {
    join(first / 2, second / 2);
    long[] row = rows[first];
    rows[first] = rows[second];
    rows[second] = row;
    int phase = phases[first];
    phases[first] = phases[second];
    phases[second] = phase;
  }

  @Override
  public void multiply(int target, int source) {
    join(target / 2, source / 2);
    long[] left = rows[target];
    long[] right = rows[source];
    long crossings = 0;
    for (int word = 0; word < words; word++) {
      crossings ^= left[words + word] & right[word];
      left[word] ^= right[word];
      left[words + word] ^= right[words + word];
    }
    timesPowerOfI(target, phases[source] + 2 * Long.bitCount(crossings));
  }

  @Override
  public void timesPowerOfI(int row, int power) {
    phases[row] = (phases[row] + power) & 3;
  }

  private void join(int first, int second) {
    if (groupOf[first] == groupOf[second]) {
      return;
    }
    for (int qubit = second; groupOf[qubit] != groupOf[first]; qubit = nextInGroup[qubit]) {
      groupOf[qubit] = groupOf[first];
    }
    int afterFirst = nextInGroup[first];
    nextInGroup[first] = nextInGroup[second];
    nextInGroup[second] = afterFirst;
  }
}
