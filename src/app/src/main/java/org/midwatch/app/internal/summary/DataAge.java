package org.midwatch.app.internal.summary;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.statistics.Median;

/**
 * How old the latest data of something are.
 *
 * @param usualGap between its runs
 */
public record DataAge(String subject, Instant measured, Duration age, Duration usualGap) {
  private static final Duration NIGHTLY = Duration.ofDays(1);

  /** For data that should be no older than last night. */
  public static DataAge of(String subject, Instant measured, Instant now) {
    return new DataAge(subject, measured, Duration.between(measured, now), NIGHTLY);
  }

  /** For a history whose latest nights began at these times, the newest first. */
  static DataAge of(String subject, Instant measured, Instant now, List<Instant> nights) {
    double gap =
        Median.of(
                IntStream.range(1, nights.size())
                    .mapToDouble(
                        night ->
                            Duration.between(nights.get(night), nights.get(night - 1)).toMillis()))
            .orElse(0);
    return new DataAge(
        subject,
        measured,
        Duration.between(measured, now),
        Duration.ofMillis((long) Math.max(gap, (double) NIGHTLY.toMillis())));
  }

  /** Whether the next run is late by half of the usual gap, or the clock cannot be trusted. */
  public boolean isStale() {
    return isInTheFuture() || age.compareTo(usualGap.multipliedBy(3).dividedBy(2)) > 0;
  }

  public DataAge about(String other) {
    return new DataAge(other, measured, age, usualGap);
  }

  /** The age of an older value of the same history. */
  DataAge at(Instant time) {
    return new DataAge(subject, time, age.plus(Duration.between(time, measured)), usualGap);
  }

  /** As in "7 hours ago". */
  public String text() {
    if (isInTheFuture()) {
      return "at a time that is still to come";
    }
    if (age.toHours() < 1) {
      return "within the last hour";
    }
    return (age.toHours() < 48
            ? NumberText.count(age.toHours(), "hour")
            : NumberText.count(age.toDays(), "day"))
        + " ago";
  }

  // The clocks of a cluster may differ a little.
  private boolean isInTheFuture() {
    return age.toHours() < 0;
  }
}
