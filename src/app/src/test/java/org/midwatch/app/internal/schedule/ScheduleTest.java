package org.midwatch.app.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.plan.Schedule;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.circuit.input.Document;

class ScheduleTest {
  private final NightlyPlan nightly;
  private final CliHarness cli;

  ScheduleTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Zurich, 0, 2",
    "Europe/Zurich, 30, 2",
    "America/Denver, 30, 1",
    "Australia/Lord_Howe, 15, 2",
    "America/Santiago, 0, 0",
    "America/Santiago, 30, 23"
  })
  void everyDateOfTwoYearsHasOneRunWhateverTheClocksDo(String zone, int minute, int hour) {
    Schedule schedule =
        Schedule.read(
            Document.of(
                    "plan",
                    "schedule: {cron: '%d %d * * *', zone: %s}".formatted(minute, hour, zone))
                .root()
                .get("schedule"));
    LocalDate first = LocalDate.of(2027, 1, 1);
    Instant time = first.atStartOfDay(ZoneId.of(zone)).toInstant().minusSeconds(1);
    for (LocalDate date : first.datesUntil(first.plusYears(2)).toList()) {
      Instant next = schedule.after(time);
      assertThat(schedule.after(next.minusSeconds(1))).isEqualTo(next);
      assertThat(LocalDateTime.ofInstant(next, ZoneId.of(zone)))
          .isBetween(date.atTime(hour, minute), date.atTime(hour, minute).plusHours(1));
      time = next;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2027-03-26T12:00:00Z, 2027-03-27T01:30:00Z 2027-03-28T01:30:00Z 2027-03-29T00:30:00Z",
    "2027-10-29T12:00:00Z, 2027-10-30T00:30:00Z 2027-10-31T00:30:00Z 2027-11-01T01:30:00Z"
  })
  void aSchedulerThatChecksEveryHalfHourRunsOnceANightAsSummerTimeBeginsAndEnds(
      Instant start, String expected) {
    cli.pass(Duration.between(cli.now(), start));
    nightly.extra = "schedule: {cron: '30 2 * * *', zone: Europe/Zurich}";
    nightly.runScheduler(nightly.plan(NightlyPlan.simulator(misreports(0.01))), 3 * 48);
    assertThat(nightly.runs())
        .extracting(run -> run.path("started").asText())
        .containsExactlyInAnyOrder(expected.split(" "));
    assertThat(nightly.alerts()).isEmpty();
  }

  @Test
  void nightsMissedWhileDownAreReportedAndCaughtUpOnce() {
    nightly.extra = NightlyPlan.AT_TWO + "\nseed: 5";
    Path plan = nightly.plan(NightlyPlan.simulator(misreports(0.01)));
    nightly.runScheduler(plan, 50);
    cli.pass(Duration.ofDays(4));
    nightly.runScheduler(plan, 10);
    assertThat(nightly.runs())
        .extracting(run -> run.path("started").asText())
        .containsExactly("2026-12-25T03:00:00Z", "2026-12-21T02:00:00Z");
    assertThat(nightly.runs()).extracting(run -> run.path("seed").asLong()).doesNotHaveDuplicates();
    assertThat(nightly.alerts()).containsExactly("missed resolved");
  }

  @Test
  void aRunFromCronCountsAsTheNightsRun() {
    nightly.extra = NightlyPlan.AT_TWO;
    Path plan = nightly.plan(NightlyPlan.simulator(misreports(0.01)));
    nightly.night(plan).expecting(0);
    cli.json("run", plan).expecting(0);
    nightly.runScheduler(plan, 10);
    assertThat(nightly.runs()).hasSize(2);
  }

  @Test
  void aRunFromCronGetsNewTwirlsDespiteThePlansSeedAndCanBeRepeated() {
    nightly.extra = NightlyPlan.AT_TWO + "\nseed: 5";
    Path plan = nightly.plan(NightlyPlan.simulator(misreports(0.01)));
    List<JsonNode> nights =
        Stream.generate(() -> cli.json("run", plan).expecting(0).json()).limit(3).toList();

    assertThat(nights)
        .extracting(run -> run.path("seed").asLong())
        .startsWith(5L)
        .doesNotHaveDuplicates();
    assertThat(nights).extracting(run -> run.path("metrics")).doesNotHaveDuplicates();
    assertThat(cli.json("run", plan, "--seed", nights.get(1).path("seed")).json().path("metrics"))
        .isEqualTo(nights.get(1).path("metrics"));
    assertThat(cli.json("run", plan, "--dry-run").json().path("seed").asLong()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 400})
  void aRunStampedInTheFutureCostsNoNight(int daysAhead) {
    nightly.extra = NightlyPlan.AT_TWO;
    Path plan = nightly.plan(NightlyPlan.simulator(misreports(0.01)));
    cli.pass(Duration.ofDays(daysAhead));
    cli.json("run", plan).expecting(0);
    cli.pass(Duration.ofDays(-daysAhead));

    nightly.runScheduler(plan, 3 * 48 + 1);

    assertThat(nightly.runs())
        .extracting(run -> run.path("started").asText())
        .hasSize(4)
        .contains("2026-12-21T02:00:00Z", "2026-12-22T02:00:00Z", "2026-12-23T02:00:00Z");
  }

  @Test
  void aDamagedHistoryAlertsOnceAndStopsNoNight() throws SQLException {
    nightly.extra = NightlyPlan.AT_TWO;
    nightly.simulate(1, misreports(0.01));
    cli.alterStore("UPDATE detectors SET memory = x'00'");
    assertThat(nightly.simulate(2, misreports(0.01)))
        .containsOnlyOnce("cannot be added to its history");
    assertThat(nightly.runs()).hasSize(3);
    assertThat(nightly.alerts()).containsExactly("failed open");

    cli.alterStore("DELETE FROM detectors");
    nightly.simulate(1, misreports(0.01));
    assertThat(nightly.alerts()).containsExactly("failed resolved");
  }
}
