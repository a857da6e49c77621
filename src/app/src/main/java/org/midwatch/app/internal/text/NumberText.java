package org.midwatch.app.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** Numbers written to the precision that their errors allow. */
public final class NumberText {
  private static final int MAX_DECIMALS = 9;
  // No test's distribution is known this far into its tail.
  private static final double SMALLEST_P_VALUE = 1e-15;
  private static final int MAX_SPELT_QUBITS = 8;

  private NumberText() {}

  /** "0.98731 ± 0.00056", or "0.00240 to 0.00515". */
  public static String plain(Finding finding) {
    return written(finding, 1, "");
  }

  /** "1.250 ± 0.023 %", or "0.240 to 0.515 %". */
  public static String percent(Finding finding) {
    return written(finding, 100, " %");
  }

  public static String percent(double fraction) {
    return fixed(100 * fraction, decimalsFor(100 * fraction, 2)) + " %";
  }

  /** Rates read best as percentages, and everything else as it is. */
  public static String of(Metric metric) {
    return of(metric.type(), metric.finding());
  }

  public static String of(MetricType type, Finding finding) {
    return isPercentage(type) ? percent(finding) : plain(finding);
  }

  /** A value without an error bar, to about three digits of its distance from perfect. */
  public static String of(MetricType type, double value) {
    return isPercentage(type)
        ? fixed(100 * value, decimalsFor(100 * distanceFromPerfect(value), 3)) + " %"
        : plain(value);
  }

  /** The same, for a value that is never a percentage. */
  public static String plain(double value) {
    return fixed(value, decimalsFor(distanceFromPerfect(value), 3));
  }

  public static boolean isPercentage(MetricType type) {
    return type.kind() == MetricType.Kind.RATE || type.kind() == MetricType.Kind.SIGNED_DIFFERENCE;
  }

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Qubits in their order, with runs shortened to "0-26" if there are many. */
  public static String qubits(List<Integer> qubits, String separator) {
    StringJoiner runs = new StringJoiner(separator);
    int start = 0;
    for (int end = 1; end <= qubits.size(); end++) {
      if (end == qubits.size()
          || qubits.size() <= MAX_SPELT_QUBITS
          || qubits.get(end) != qubits.get(end - 1) + 1) {
        runs.add(qubits.get(start) + (end - start > 1 ? "-" + qubits.get(end - 1) : ""));
        start = end;
      }
    }
    return runs.toString();
  }

  public static String time(Instant time) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT)
        .withZone(ZoneOffset.UTC)
        .format(time);
  }

  /** "19 December", in UTC, with the year if that is not the present one. */
  public static String day(Instant time, Instant now) {
    ZonedDateTime then = time.atZone(ZoneOffset.UTC);
    boolean thisYear = then.getYear() == now.atZone(ZoneOffset.UTC).getYear();
    return DateTimeFormatter.ofPattern(thisYear ? "d MMMM" : "d MMMM yyyy", Locale.ENGLISH)
        .format(then);
  }

  public static String fixed(double value, int decimals) {
    return rounded(value, decimals, RoundingMode.HALF_EVEN);
  }

  private static String written(Finding finding, double scale, String unit) {
    if (finding instanceof Finding.Estimate estimate) {
      int decimals = decimalsFor(scale * estimate.standardError(), 2);
      return fixed(scale * estimate.value(), decimals)
          + " ± "
          + fixed(scale * estimate.standardError(), decimals)
          + unit;
    }
    if (finding instanceof Finding.PValue test) {
      return test.value() < SMALLEST_P_VALUE
          ? "< 1e-15"
          : String.format(Locale.ROOT, test.value() < 0.001 ? "%.0e" : "%.3f", test.value());
    }
    Finding.Range range = (Finding.Range) finding;
    int decimals = decimalsFor(scale * (range.high() - range.low()), 2);
    // Rounded outwards, so that the printed interval still holds what the real one does.
    return rounded(scale * range.low(), decimals, RoundingMode.FLOOR)
        + " to "
        + rounded(scale * range.high(), decimals, RoundingMode.CEILING)
        + unit;
  }

  private static double distanceFromPerfect(double value) {
    return Math.min(Math.abs(value), Math.abs(1 - value));
  }

  private static int decimalsFor(double size, int digits) {
    return size == 0
        ? digits
        : Math.max(
            0, Math.min(MAX_DECIMALS, digits - 1 - (int) Math.floor(Math.log10(Math.abs(size)))));
  }

  private static String rounded(double value, int decimals, RoundingMode mode) {
    return BigDecimal.valueOf(value).setScale(decimals, mode).toPlainString();
  }
}
