package org.midwatch.app.internal.history;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Numbers;

/** Puts the times of a column in order, however they are spelt. A time without a zone is in UTC. */
public final class TimeColumnParser {
  /** Which part of a date such as 03/04/2026 comes first. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final String CLOCK =
      "(?:(?:t|,?"
          + " |_)(?<hour>\\d{1,2})[:._h-]?(?<minute>\\d\\d)(?:[:._-]?(?<second>\\d\\d(?:[.,]\\d{1,9})?))?"
          + " ?(?<half>[ap]m)?)? ?(?:z|utc|gmt)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
  private static final Pattern EITHER_WAY =
      Pattern.compile("(?<first>\\d{1,2})[/-](?<other>\\d{1,2})[/-]" + YEAR + CLOCK);
  private static final List<Pattern> PLAIN =
      Stream.of(
              "(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})",
              "(?<year>20\\d\\d)_?(?<month>\\d\\d)_?(?<day>\\d\\d)",
              "(?<day>\\d{1,2})\\. ?(?<month>\\d{1,2})\\. ?" + YEAR,
              "(?<day>\\d{1,2})(?:st|nd|rd|th|\\.)?[ -](?<month>[a-z]{3,9})\\.?,?[ -]" + YEAR,
              "(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2})(?:st|nd|rd|th)?,? " + YEAR)
          .map(date -> Pattern.compile(WEEKDAY + date + CLOCK))
          .toList();

  private static final Pattern FILE_STAMP =
      Pattern.compile(
          "(?i)(?<!\\d)20\\d\\d[-_]?\\d\\d[-_]?\\d\\d([t_"
              + " ]\\d\\d[-_:.]?\\d\\d([-_:.]?\\d\\d)?z?)?(?!\\d)");

  private TimeColumnParser() {}

  /** Whether some text is spelt like a date. */
  static boolean isDate(String text) {
    return text.length() < 60
        && (EITHER_WAY.matcher(tidy(text)).matches()
            || date(text, "", Optional.empty()).isPresent());
  }

  /** The date in a name such as {@code ibm_fez_calibrations_2026-05-01T06_23_28Z.csv}. */
  static Optional<String> inName(Path file) {
    return FILE_STAMP
        .matcher(String.valueOf(file.getFileName()))
        .results()
        .map(MatchResult::group)
        .filter(TimeColumnParser::isDate)
        .findFirst();
  }

  /**
   * A number for each spelling: seconds since 1970 for a date, or else the number as written.
   *
   * @param places the first place of each spelling
   */
  static Map<String, Double> read(Map<String, String> places, Optional<Order> given) {
    Map<String, Double> times = new HashMap<>();
    Optional<Order> order =
        given.or(
            () -> places.keySet().stream().flatMap(text -> shownBy(text).stream()).findFirst());
    boolean numbers = places.keySet().stream().limit(1).allMatch(text -> number(text).isPresent());
    places.forEach(
        (text, place) -> {
          Optional<Double> time = numbers ? number(text) : date(text, place, order);
          if (time.isEmpty()) {
            throw new InputException(
                place,
                "time is '"
                    + text
                    + "'; write every time as a date, such as 2026-05-17 or 2026-05-17T02:00Z, or"
                    + " every time as a number");
          }
          times.put(text, time.get());
        });
    return times;
  }

  /** One time alone. Empty if it is no date, or if its day and month could be swapped. */
  public static Optional<Instant> instant(String text) {
    Optional<Order> order = shownBy(text);
    return order.isEmpty() && EITHER_WAY.matcher(tidy(text)).matches()
        ? Optional.empty()
        : date(text, text, order).map(seconds -> Instant.ofEpochMilli(Math.round(1000 * seconds)));
  }

  private static Optional<Double> number(String text) {
    // 20260501_0623 is a date, and not a number with a mark between its thousands.
    return text.contains("_") && isDate(text)
        ? Optional.empty()
        : Numbers.decimal(text.replace(',', '.')).map(BigDecimal::doubleValue);
  }

  private static Optional<Order> shownBy(String text) {
    Matcher date = EITHER_WAY.matcher(tidy(text));
    if (!date.matches()) {
      return Optional.empty();
    }
    return whole(date, "first") > 12
        ? Optional.of(Order.DAY_FIRST)
        : Optional.of(Order.MONTH_FIRST).filter(order -> whole(date, "other") > 12);
  }

  private static Optional<Double> date(String text, String place, Optional<Order> order) {
    try {
      Matcher either = EITHER_WAY.matcher(tidy(text));
      if (either.matches()) {
        boolean dayFirst =
            order.orElseThrow(
                    () ->
                        new InputException(
                            place,
                            "time is '"
                                + text
                                + "', and no date in the file shows whether the day or the month"
                                + " comes first; add --dates day-first or --dates month-first"))
                == Order.DAY_FIRST;
        return Optional.of(
            seconds(
                either,
                whole(either, dayFirst ? "other" : "first"),
                whole(either, dayFirst ? "first" : "other")));
      }
      return PLAIN.stream()
          .map(pattern -> pattern.matcher(tidy(text)))
          .filter(Matcher::matches)
          .findFirst()
          .map(date -> seconds(date, month(date.group("month")), whole(date, "day")));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static double seconds(Matcher date, int month, int day) {
    int year = whole(date, "year");
    int hour = whole(date, "hour");
    if (date.group("half") != null) {
      hour = hour % 12 + (date.group("half").equals("pm") ? 12 : 0);
    }
    return LocalDateTime.of(
                year < 100 ? 2000 + year : year, month, day, hour, whole(date, "minute"))
            .toEpochSecond(ZoneOffset.of(Objects.requireNonNullElse(date.group("offset"), "Z")))
        + Double.parseDouble(
            Objects.requireNonNullElse(date.group("second"), "0").replace(',', '.'));
  }

  private static int month(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : Stream.of(Month.values())
            .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0);
  }

  private static int whole(Matcher date, String part) {
    return Integer.parseInt(Objects.requireNonNullElse(date.group(part), "0"));
  }

  private static String tidy(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("\\h+", " ");
  }
}
