package org.midwatch.internal.drift;

import org.midwatch.science.result.MetricType;

/** Turns a metric's values into distances from perfect, and back. */
public final class MetricDirection {
  private MetricDirection() {}

  /** How far a value is from perfect. */
  public static double rate(MetricType type, double value) {
    return isSigned(type) ? Math.abs(value) : value(type, value);
  }

  /** The value that is so far from perfect; the positive one, if either sign is as bad. */
  public static double value(MetricType type, double rate) {
    return type.worse() == MetricType.Worse.LOWER ? 1 - rate : rate;
  }

  /** Whether either sign is as bad, so that only the size is followed. */
  public static boolean isSigned(MetricType type) {
    return type.worse() == MetricType.Worse.FURTHER_FROM_ZERO;
  }
}
