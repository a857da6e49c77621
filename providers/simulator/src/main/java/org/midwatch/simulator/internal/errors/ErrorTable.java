package org.midwatch.simulator.internal.errors;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Errors that exclude each other, with their probabilities. An error is a pattern whose bit i says
 * whether it flips target i of a {@code Step.Fault}. A qubit takes two targets, X and then Z.
 */
public final class ErrorTable {
  public static final ErrorTable NONE = new ErrorTable(new long[0], new double[0]);
  public static final ErrorTable CERTAIN = flip(1);
  public static final int MOST_TARGETS = Long.SIZE;

  private static final int UNEVEN = -1;
  private static final long WHOLE = 1L << Integer.SIZE;

  private final double hazard;
  // Walker's alias method: column c gives choices[2c] below its threshold, else choices[2c + 1].
  private final long[] choices;
  private final long[] thresholds;

  // The qubits that it depolarises, 0 if it is a flip, and otherwise UNEVEN.
  private final int evenQubits;
  // That of the last size of chunk. Threads may race to set it, as it is immutable.
  private @Nullable PoissonErrorSampler poissonSampler;

  private ErrorTable(long[] patterns, double[] probabilities) {
    this(patterns, probabilities, UNEVEN);
  }

  private ErrorTable(long[] patterns, double[] probabilities, int evenQubits) {
    double total = 0;
    for (double probability : probabilities) {
      total += probability;
    }
    this.evenQubits = total <= PoissonErrorSampler.HIGHEST_PROBABILITY ? evenQubits : UNEVEN;
    hazard = -StrictMath.log1p(-Math.min(1, total));
    choices = new long[2 * patterns.length];
    thresholds = new long[patterns.length];
    if (total > 0) {
      fillColumns(patterns, probabilities, total);
    }
  }

  public static ErrorTable of(Map<Long, Double> probabilityByPattern) {
    // Sorted, so that the order in which a plan lists its errors does not change the shots.
    Map<Long, Double> errors = new TreeMap<>(probabilityByPattern);
    errors.entrySet().removeIf(error -> error.getKey() == 0 || error.getValue() == 0);
    return new ErrorTable(
        errors.keySet().stream().mapToLong(Long::longValue).toArray(),
        errors.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Flips all of its targets together. */
  public static ErrorTable flip(double probability) {
    return new ErrorTable(new long[] {-1L}, new double[] {probability}, 0);
  }

  public static ErrorTable pauli(double x, double y, double z) {
    return new ErrorTable(new long[] {0b01, 0b11, 0b10}, new double[] {x, y, z});
  }

  /** Every Pauli but the identity, in equal shares of the total. */
  public static ErrorTable depolarising(int qubits, double total) {
    double[] shares = new double[(1 << (2 * qubits)) - 1];
    Arrays.fill(shares, total / shares.length);
    return new ErrorTable(LongStream.rangeClosed(1, shares.length).toArray(), shares, qubits);
  }

  public boolean isZero() {
    return hazard == 0;
  }

  /** Minus the logarithm of the chance that nothing happens. */
  double hazard() {
    return hazard;
  }

  /** Says which error happened, in each of {@code count} shots that have one. */
  void choose(long[] patterns, int count, SplitMix64 random) {
    if (thresholds.length == 1) {
      Arrays.fill(patterns, 0, count, choices[0]);
      return;
    }
    random.fillBits(patterns, count);
    for (int index = 0; index < count; index++) {
      patterns[index] = pattern(patterns[index]);
    }
  }

  /** The error that these random bits choose. */
  long pattern(long bits) {
    int column = (int) (((bits >>> Integer.SIZE) * thresholds.length) >>> Integer.SIZE);
    // The sign bit chooses, as a branch here could not be predicted.
    int beyond = (int) ((thresholds[column] - 1 - (bits & (WHOLE - 1))) >>> (Long.SIZE - 1));
    return choices[2 * column + beyond];
  }

  public boolean suitsPoissonSampling() {
    return evenQubits != UNEVEN;
  }

  public PoissonErrorSampler poissonSampler(int shots) {
    PoissonErrorSampler known = poissonSampler;
    if (known == null || known.shots() != shots) {
      known = new PoissonErrorSampler(evenQubits, -StrictMath.expm1(-hazard), shots);
      poissonSampler = known;
    }
    return known;
  }

  private void fillColumns(long[] patterns, double[] probabilities, double total) {
    double[] heights = new double[patterns.length];
    Deque<Integer> low = new ArrayDeque<>();
    Deque<Integer> high = new ArrayDeque<>();
    for (int column = 0; column < patterns.length; column++) {
      heights[column] = probabilities[column] / total * patterns.length;
      choices[2 * column] = patterns[column];
      thresholds[column] = WHOLE;
      (heights[column] < 1 ? low : high).push(column);
    }
    while (!low.isEmpty() && !high.isEmpty()) {
      int column = low.pop();
      int donor = high.pop();
      thresholds[column] = Math.round(heights[column] * WHOLE);
      choices[2 * column + 1] = patterns[donor];
      heights[donor] -= 1 - heights[column];
      (heights[donor] < 1 ? low : high).push(donor);
    }
  }
}
