package org.midwatch.app.internal.resultfiles;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The records of one register as a file lists them, a row each, with columns from left to right.
 *
 * @param firstBit the end at which this form puts bit 0
 * @param digits may unpack the data, so it is not called until all sizes have been checked
 * @param times how often each row occurred; empty if each is one shot
 */
record ShotBlock(
    String register,
    int rows,
    int width,
    BitOrder firstBit,
    Supplier<Digits> digits,
    Optional<List<Integer>> times) {
  /** The register that exported circuits write. */
  static final String OURS = "c";

  @FunctionalInterface
  interface Digits {
    int at(int row, int column);
  }

  ShotBlock(int rows, int width, BitOrder firstBit, Supplier<Digits> digits) {
    this(OURS, rows, width, firstBit, digits, Optional.empty());
  }

  ShotBlock named(String name) {
    return new ShotBlock(name, rows, width, firstBit, digits, times);
  }

  ShotBlock startingAt(BitOrder end) {
    return new ShotBlock(register, rows, width, end, digits, times);
  }

  ShotBlock columns(String name, int from, int count) {
    return new ShotBlock(
        name,
        rows,
        count,
        firstBit,
        () -> {
          Digits whole = digits.get();
          return (row, column) -> whole.at(row, from + column);
        },
        times);
  }

  long shots() {
    return times
        .map(counts -> counts.stream().mapToLong(Integer::longValue).sum())
        .orElse((long) rows);
  }
}
