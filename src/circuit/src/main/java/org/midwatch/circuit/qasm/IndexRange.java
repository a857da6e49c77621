package org.midwatch.circuit.qasm;

import java.util.AbstractList;
import java.util.RandomAccess;

/** Evenly spaced numbers, which take no room however many they are. */
final class IndexRange extends AbstractList<Integer> implements RandomAccess {
  private final int start;
  private final int step;
  private final int size;

  IndexRange(int start, int step, int size) {
    this.start = start;
    this.step = step;
    this.size = size;
  }

  @Override
  public Integer get(int index) {
    return start + step * index;
  }

  @Override
  public int size() {
    return size;
  }
}
