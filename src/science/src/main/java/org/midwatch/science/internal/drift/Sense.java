package org.midwatch.science.internal.drift;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Which way a metric gets worse, as its name tells. */
public enum Sense {
  /** Best at 0. */
  RATE,
  /** Best at 1. */
  FIDELITY,
  /** Best at 0, and of either sign. */
  MAGNITUDE;

  // The chance of no error, alone or in a sum.
  private static final Pattern NO_ERROR = Pattern.compile("error:(.*\\W)?(i[i0]*|00+)(\\W.*)?");
  private static final Pattern NEAR_ONE = Pattern.compile("(?<![a-z])(fidelity|cycle|modulus)");
  private static final Pattern EITHER_SIGN = Pattern.compile("correlation|rotation|imaginary");
  private static final Pattern INFERRED = Pattern.compile("predicted_|intercept_|\\w+_bound\\b");
  private static final Pattern LIMITS_ONLY = Pattern.compile("excess_|spam_|\\w+_change\\b");
  private static final Map<String, Sense> KNOWN = new ConcurrentHashMap<>();

  public static Sense of(String metric) {
    return KNOWN.computeIfAbsent(metric, Sense::read);
  }

  /**
   * A prediction comes from a simulator, an intercept rests on perfect preparation, and a bound
   * moves with the shots. None of them can say that the device has changed.
   */
  public static boolean isMeasured(String metric) {
    return !INFERRED.matcher(metric).lookingAt();
  }

  /**
   * A difference also rises when what it is taken from improves, and errors of preparation and
   * final readout are not the gadget's. They have a history and may have limits, but show no drift.
   */
  public static boolean showsDrift(String metric) {
    return !LIMITS_ONLY.matcher(metric).lookingAt();
  }

  private static Sense read(String metric) {
    String name = metric.toLowerCase(Locale.ROOT);
    if (name.contains("error")) {
      return NO_ERROR.matcher(name).matches() ? FIDELITY : RATE;
    }
    return NEAR_ONE.matcher(name).find()
        ? FIDELITY
        : EITHER_SIGN.matcher(name).find() ? MAGNITUDE : RATE;
  }

  /** A name that has this sense, and keeps it when a number is added. */
  public String example() {
    return List.of("error", "fidelity", "correlation").get(ordinal());
  }

  /** How far a value is from perfect. */
  public double rate(double value) {
    return this == MAGNITUDE ? Math.abs(value) : value(value);
  }

  /** The value that is so far from perfect. */
  public double value(double rate) {
    return this == FIDELITY ? 1 - rate : rate;
  }
}
