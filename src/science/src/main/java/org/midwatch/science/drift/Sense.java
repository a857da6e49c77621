package org.midwatch.science.drift;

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

  private static final Pattern NO_ERROR = Pattern.compile("error:(?=[i0]*i|00)[i0]+");
  private static final Pattern NEAR_ONE = Pattern.compile("(?<![a-z])(fidelity|cycle|modulus)");

  private static final Map<String, Sense> KNOWN = new ConcurrentHashMap<>();

  public static Sense of(String metric) {
    return KNOWN.computeIfAbsent(metric, Sense::read);
  }

  private static Sense read(String metric) {
    String name = metric.toLowerCase(Locale.ROOT);
    if (name.contains("error")) {
      return NO_ERROR.matcher(name).matches() ? FIDELITY : RATE;
    }
    return NEAR_ONE.matcher(name).find()
        ? FIDELITY
        : name.contains("correlation") || name.contains("rotation") || name.startsWith("imaginary")
            ? MAGNITUDE
            : RATE;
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
