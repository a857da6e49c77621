package org.midwatch.app.internal.plan;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;

/**
 * When a plan runs. Times are found on the wall clock and only then placed in the zone, so a time
 * that summer time skips runs an hour later, and one that it repeats runs the first time only.
 */
public final class Schedule {
  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@hourly",
          "0 * * * *",
          "@daily",
          "0 0 * * *",
          "@midnight",
          "0 0 * * *",
          "@weekly",
          "0 0 * * 0",
          "@monthly",
          "0 0 1 * *");
  private static final Duration LONGEST_CLOCK_CHANGE = Duration.ofHours(2);

  private final String cron;
  private final ExecutionTime wallClock;
  private final ZoneId zone;

  private Schedule(String cron, ExecutionTime wallClock, ZoneId zone) {
    this.cron = cron;
    this.wallClock = wallClock;
    this.zone = zone;
  }

  public static Schedule read(Setting setting) {
    Section section = setting.section();
    Problems problems = new Problems();
    problems.check(() -> section.allowOnly("cron", "zone"));
    Optional<ExecutionTime> times = problems.attempt(() -> times(section.get("cron")));
    Optional<ZoneId> zone = problems.attempt(() -> zone(section.get("zone")));
    problems.throwIfAny();
    return new Schedule(section.get("cron").text(), times.orElseThrow(), zone.orElseThrow());
  }

  /** The first time that is later than this one. */
  public Instant after(Instant time) {
    // A skipped time that was put off may still lie ahead, though the wall clock has passed it.
    ZoneOffset now = zone.getRules().getOffset(time);
    ZoneOffset before = zone.getRules().getOffset(time.minus(LONGEST_CLOCK_CHANGE));
    ZonedDateTime wall =
        LocalDateTime.ofInstant(
                time, before.getTotalSeconds() < now.getTotalSeconds() ? before : now)
            .truncatedTo(ChronoUnit.MINUTES)
            .atZone(ZoneOffset.UTC);
    while (true) {
      wall = wallClock.nextExecution(wall).orElseThrow();
      Instant placed = wall.toLocalDateTime().atZone(zone).toInstant();
      if (placed.isAfter(time)) {
        return placed;
      }
    }
  }

  @Override
  public String toString() {
    return cron + " in " + zone;
  }

  private static ExecutionTime times(Setting setting) {
    String text = setting.text().replaceAll("\\s+", " ");
    String fields = NICKNAMES.getOrDefault(text.toLowerCase(Locale.ROOT), text);
    ExecutionTime times;
    try {
      times =
          ExecutionTime.forCron(
              new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX))
                  .parse(fields.toUpperCase(Locale.ROOT))
                  .validate());
    } catch (IllegalArgumentException e) {
      throw setting.problem(
          "cron is '"
              + setting.written()
              + "'; it must be five fields: minute (0-59), hour (0-23), day (1-31), month (1-12)"
              + " and weekday (0-7), as in \"0 2 * * *\" for 02:00 each night");
    }
    if (times.nextExecution(Instant.EPOCH.atZone(ZoneOffset.UTC)).isEmpty()) {
      throw setting.problem(
          "cron is '" + setting.written() + "', a date that never comes; check its day and month");
    }
    return times;
  }

  private static ZoneId zone(Setting setting) {
    return setting.text().matches("(UTC|GMT)?[+-](0\\d|1[0-4]):[0-5]\\d")
        ? ZoneId.of(setting.text())
        : ZoneId.of(
            setting.oneOf(new TreeSet<>(ZoneId.getAvailableZoneIds()), Function.identity()));
  }
}
