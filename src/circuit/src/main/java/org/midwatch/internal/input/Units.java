package org.midwatch.internal.input;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.text.Numbers;

/** Reads quantities that are written with a unit, such as {@code 2deg} or {@code 1.2 us}. */
public record Units(Map<String, Double> scales, double lowest, double highest, String expected) {
  public static final Units RADIANS =
      new Units(
          Map.of(
              "",
              1.0,
              "rad",
              1.0,
              "deg",
              Math.PI / 180,
              "degrees",
              Math.PI / 180,
              "°",
              Math.PI / 180),
          -2 * Math.PI,
          2 * Math.PI,
          "an angle of at most one turn, such as 0.03 (radians) or 2deg");
  public static final Units HERTZ =
      new Units(
          Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6),
          -1e9,
          1e9,
          "a frequency with its unit, up to 1000MHz, such as 500Hz or 20kHz");
  public static final Units NANOS =
      new Units(
          Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6),
          0,
          1e9,
          "a time with its unit, up to 1000ms, such as 800ns or 1.2us");

  /** The units of time in circuits and calibrations, which unlike plans may count in seconds. */
  public static final Map<String, Double> NANOS_PER_UNIT =
      Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9);

  private static final Pattern QUANTITY = Pattern.compile("(.*[\\d.])\\s*([^\\d.%]*)");

  public double read(Setting setting) {
    Matcher parts = QUANTITY.matcher(setting.text().toLowerCase(Locale.ROOT));
    return (parts.matches() ? Numbers.decimal(parts.group(1)) : Optional.<BigDecimal>empty())
        .map(
            number ->
                number.signum() == 0 && parts.group(2).isEmpty()
                    ? 0
                    : number.doubleValue() * scales.getOrDefault(parts.group(2), Double.NaN))
        .filter(value -> value >= lowest && value <= highest)
        .orElseThrow(() -> setting.mustBe(expected));
  }
}
