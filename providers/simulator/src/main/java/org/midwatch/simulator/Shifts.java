package org.midwatch.simulator;

import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The errors of qudits, whose patterns are numbers to add to levels, in four bits each. */
final class Shifts {
  private static final int WIDTH = 4;
  static final int MOST_NUMBERS = Long.SIZE / WIDTH;

  private Shifts() {}

  /** One number: any but 0, in equal shares of the probability. */
  static ErrorTable uniform(int dimension, double probability) {
    return ErrorTable.of(
        LongStream.range(1, dimension)
            .boxed()
            .collect(Collectors.toMap(shift -> shift, shift -> probability / (dimension - 1))));
  }

  static long pattern(String digits) {
    return Long.parseUnsignedLong(new StringBuilder(digits).reverse().toString(), 1 << WIDTH);
  }

  static int number(long pattern, int index) {
    return (int) (pattern >>> (WIDTH * index)) & ((1 << WIDTH) - 1);
  }
}
