package org.midwatch.acceptance.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.midwatch.acceptance.watch.Nights.misreports;

import java.io.Writer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.Lab;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.Schedule;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.schedule.NightlyRun;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.Document;

class ScheduleTest {
  private final Nights nights;
  private final Lab lab;

  ScheduleTest(@TempDir Path folder) {
    nights = new Nights(folder);
    lab = nights.lab;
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
  void aWatchThatLooksEveryHalfHourRunsOnceANightAsSummerTimeBeginsAndEnds(
      Instant start, String expected) {
    lab.pass(Duration.between(lab.now(), start));
    nights.extra = "schedule: {cron: '30 2 * * *', zone: Europe/Zurich}";
    serve(nights.plan(Nights.simulator(misreports(0.01))), 3 * 48);
    assertThat(nights.runs())
        .extracting(run -> run.path("started").asText())
        .containsExactlyInAnyOrder(expected.split(" "));
    assertThat(nights.alerts()).isEmpty();
  }

  @Test
  void nightsMissedWhileDownAreToldOfAndCaughtUpOnce() {
    nights.extra = Nights.AT_TWO + "\nseed: 5";
    Path plan = nights.plan(Nights.simulator(misreports(0.01)));
    serve(plan, 50);
    lab.pass(Duration.ofDays(4));
    serve(plan, 10);
    assertThat(nights.runs())
        .extracting(run -> run.path("started").asText())
        .containsExactly("2026-12-25T03:00:00Z", "2026-12-21T02:00:00Z");
    assertThat(nights.runs()).extracting(run -> run.path("seed").asLong()).doesNotHaveDuplicates();
    assertThat(nights.alerts()).containsExactly("missed resolved");
  }

  @Test
  void aRunFromCronCountsAsTheNightsRun() {
    nights.extra = Nights.AT_TWO;
    Path plan = nights.plan(Nights.simulator(misreports(0.01)));
    nights.night(plan).expecting(0);
    lab.json("run", plan).expecting(0);
    serve(plan, 10);
    assertThat(nights.runs()).hasSize(2);
  }

  @Test
  void aNightThatCannotStartIsGivenUpAndNotTriedEveryMinute() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start()) {
      nights.extra = Nights.AT_TWO + "\nbudget: {qpu_seconds: 0.1}";
      serve(nights.plan(vendor), 60);
      assertThat(nights.alerts()).containsExactly("failed open");
      assertThat(vendor.requests(Stage.LOGIN)).isEqualTo(1);
    }
  }

  @Test
  void aPlanNeverOverlapsItselfAndAStoppedRunIsResumedAtTheNextStart() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().noise(misreports(0.01)).holdQueue(true)) {
      nights.extra = Nights.AT_TWO;
      Path plan = nights.plan(vendor);
      List<String> refusals = new ArrayList<>();
      lab.onWait(
          () -> {
            if (!vendor.ledger().isEmpty()) {
              refusals.add(lab.json("run", plan).err());
              Host stopping = lab.host(Writer.nullWriter(), Writer.nullWriter());
              new Host(
                      Map.of(),
                      stopping.out(),
                      stopping.err(),
                      false,
                      stopping.clock(),
                      length -> {
                        throw new InterruptedException();
                      })
                  .sleep(Duration.ZERO);
            }
          });
      assertThatThrownBy(() -> serve(plan, 50)).isInstanceOf(Host.Stopped.class);
      assertThat(refusals)
          .singleElement()
          .asString()
          .contains("another process is running this plan");

      lab.onWait(() -> {});
      vendor.holdQueue(false);
      serve(plan, 4);
      assertThat(nights.runs())
          .extracting(run -> run.path("status").asText())
          .containsExactly("complete");
      assertThat(vendor.ledger()).hasSize(1);
    }
  }

  /** What the scheduler does, on the lab's clock: a visit every half hour. */
  private void serve(Path file, int visits) {
    Host host = lab.host(Writer.nullWriter(), Writer.nullWriter());
    Home home = new Home(lab.home());
    ProviderRegistry providers = new ProviderRegistry(host, home, warning -> {});
    Plan plan = Plan.read(Document.read(file, lab.environment()), providers);
    try (Store store = new Store(home)) {
      store.plans().save(plan, host.now());
      ProgressListener silent =
          ProgressListener.ofNotes(note -> assertThat(note).doesNotContain("has a fault"));
      NightlyRun nightlyRun =
          new NightlyRun(host, store, providers, silent, new AlertLinks(home, Optional.empty()));
      for (int visit = 0; visit < visits; visit++) {
        nightlyRun.runIfDue(plan);
        lab.pass(
            Duration.between(
                lab.now(), lab.now().plus(Duration.ofMinutes(30)).truncatedTo(ChronoUnit.MINUTES)));
      }
    }
  }

  @Test
  void aNightFromCronThatCannotStartIsNotAlsoCalledMissed() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start()) {
      nights.extra = Nights.AT_TWO + "\nbudget: {qpu_seconds: 0.1}";
      for (int night = 0; night < 3; night++) {
        nights.night(nights.plan(vendor)).expecting(2);
      }
      assertThat(nights.alerts()).containsExactly("failed open");
    }
  }

  @Test
  void aRunThatExhaustsTheMemoryAlertsAndTheWatchGoesOn() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().holdQueue(true)) {
      nights.extra = Nights.AT_TWO;
      lab.onWait(
          () -> {
            if (!vendor.ledger().isEmpty()) {
              throw new OutOfMemoryError();
            }
          });
      serve(nights.plan(vendor), 50);
      assertThat(nights.alerts()).containsExactly("failed open", "stalled open");
      assertThat(lab.midwatch("alerts", "show", 1).out()).contains("-Xmx");
      assertThat(vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void aDamagedHistoryAlertsOnceAndStopsNoNight() throws SQLException {
    nights.extra = Nights.AT_TWO;
    nights.simulate(1, misreports(0.01));
    lab.alterStore("UPDATE detectors SET memory = x'00'");
    assertThat(nights.simulate(2, misreports(0.01)))
        .containsOnlyOnce("cannot be added to its history");
    assertThat(nights.runs()).hasSize(3);
    assertThat(nights.alerts()).containsExactly("failed open");

    lab.alterStore("DELETE FROM detectors");
    nights.simulate(1, misreports(0.01));
    assertThat(nights.alerts()).containsExactly("failed resolved");
  }
}
