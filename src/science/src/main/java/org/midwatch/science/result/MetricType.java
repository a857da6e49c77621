package org.midwatch.science.result;

import java.util.Locale;
import java.util.regex.Pattern;

/** What sort of number a metric is, as its protocol declares. */
public record MetricType(Kind kind, Worse worse, Tracking tracking) {
  public static final MetricType RATE = new MetricType(Kind.RATE, Worse.HIGHER, Tracking.DRIFT);

  /** The chance that all goes well, such as that of no error. */
  public static final MetricType SUCCESS_RATE =
      new MetricType(Kind.RATE, Worse.LOWER, Tracking.DRIFT);

  public static final MetricType FIDELITY =
      new MetricType(Kind.FIDELITY, Worse.LOWER, Tracking.DRIFT);
  public static final MetricType SIGNED_DIFFERENCE =
      new MetricType(Kind.SIGNED_DIFFERENCE, Worse.FURTHER_FROM_ZERO, Tracking.DRIFT);
  public static final MetricType ANGLE =
      new MetricType(Kind.ANGLE, Worse.FURTHER_FROM_ZERO, Tracking.DRIFT);

  /** A number of either sign and of no fixed range, which is 0 on a perfect device. */
  public static final MetricType STATISTIC =
      new MetricType(Kind.STATISTIC, Worse.FURTHER_FROM_ZERO, Tracking.DRIFT);

  public static final MetricType P_VALUE =
      new MetricType(Kind.STATISTIC, Worse.LOWER, Tracking.NONE);

  // The chance of no error, alone or in a sum.
  private static final Pattern NO_ERROR = Pattern.compile("error:(.*\\W)?(i[i0]*|00+)(\\W.*)?");
  private static final Pattern NEAR_ONE = Pattern.compile("(?<![a-z])(fidelity|cycle|modulus)");
  private static final Pattern EITHER_SIGN = Pattern.compile("correlation|rotation|imaginary");
  private static final Pattern INFERRED = Pattern.compile("predicted_|intercept_|\\w+_bound\\b");
  private static final Pattern DIFFERENCE = Pattern.compile("excess_|spam_|\\w+_change\\b");

  /** What a number measures. */
  public enum Kind {
    /** A probability. */
    RATE,
    /** The mean of a sign, which is 1 without noise. */
    FIDELITY,
    /** One probability less another. */
    SIGNED_DIFFERENCE,
    /** In radians, unless the metric's title gives another unit. */
    ANGLE,
    STATISTIC;

    /** The word that JSON uses. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The way in which a value moves when the device gets worse. */
  public enum Worse {
    HIGHER,
    /** The best value is 1. */
    LOWER,
    FURTHER_FROM_ZERO
  }

  /** What drift detection does with a metric. */
  public enum Tracking {
    /** It has a history, and both limits and drift alert. */
    DRIFT,
    /** It has a history and may have limits, but a change does not show that the device moved. */
    LIMITS,
    /** It is predicted or bounded rather than measured, and has no history. */
    NONE
  }

  /** For values that come without a type: those that 0.1.0 stored, and outside histories. */
  public static MetricType guessedFrom(String metricName) {
    MetricType type = guessedFromWords(metricName.toLowerCase(Locale.ROOT));
    if (INFERRED.matcher(metricName).lookingAt()) {
      return type.with(Tracking.NONE);
    }
    return DIFFERENCE.matcher(metricName).lookingAt() ? type.with(Tracking.LIMITS) : type;
  }

  public MetricType with(Tracking other) {
    return new MetricType(kind, worse, other);
  }

  public MetricType with(Worse other) {
    return new MetricType(kind, other, tracking);
  }

  private static MetricType guessedFromWords(String name) {
    if (name.contains("error")) {
      return NO_ERROR.matcher(name).matches() ? SUCCESS_RATE : RATE;
    }
    if (NEAR_ONE.matcher(name).find()) {
      return FIDELITY;
    }
    if (EITHER_SIGN.matcher(name).find()) {
      return name.contains("rotation") ? ANGLE : STATISTIC;
    }
    return name.contains("infidelity") ? RATE : STATISTIC.with(Worse.HIGHER);
  }
}
