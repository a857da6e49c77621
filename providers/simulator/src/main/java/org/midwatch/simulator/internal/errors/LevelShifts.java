package org.midwatch.simulator.internal.errors;

import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The errors of qudits, whose patterns are numbers to add to levels, in four bits each. */
public final class LevelShifts {
  private static final int WIDTH = 4;
  public static final int MOST_NUMBERS = Long.SIZE / WIDTH;

  private LevelShifts() {}

  /** One number: any but 0, in equal shares of the probability. */
  public static ErrorTable uniform(int dimension, double probability) {
    return ErrorTable.of(
        LongStream.range(1, dimension)
            .boxed()
            .collect(Collectors.toMap(shift -> shift, shift -> probability / (dimension - 1))));
  }

  public static long pattern(String digits) {
    return Long.parseUnsignedLong(new StringBuilder(digits).reverse().toString(), 1 << WIDTH);
  }

  public static int number(long pattern, int index) {
    return (int) (pattern >>> (WIDTH * index)) & ((1 << WIDTH) - 1);
  }
}
