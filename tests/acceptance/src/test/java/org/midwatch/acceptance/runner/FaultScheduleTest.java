package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.SecretAssertions;

/** Seeded schedules of faults, checked against the vendor's own ledger. */
class FaultScheduleTest {
  private static final int SCHEDULES_OF_A_KIND = 25;

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER_QPY", "IBM_EXECUTOR", "NEXUS", "HELIOS"})
  @Tag("long")
  void passingFaultsChangeNeitherTheMetricsNorTheBill(Route route, @TempDir Path folder) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      JsonNode undisturbed = account.run(account.small()).expecting(0).json();
      double bill = billForShots(account);
      Set<Fault> faults = Fault.survivable();
      faults.add(Fault.TOO_LARGE);
      Set<Fault> met = EnumSet.noneOf(Fault.class);

      for (int seed = 0; seed < SCHEDULES_OF_A_KIND; seed++) {
        account.vendor.reset().noise(VendorAccount.NOISE).schedule(seedFor(route, seed), faults);
        CliHarness.Outcome outcome = runAfresh(account, seed);
        String context =
            "schedule " + seed + ": " + account.vendor.injectedFaults() + "\n" + outcome.err();

        assertThat(outcome.exit()).as(context).isZero();
        assertThat(outcome.json().path("metrics"))
            .as(context)
            .isEqualTo(undisturbed.path("metrics"));
        assertThat(billForShots(account)).as(context).isCloseTo(bill, within(1e-9));
        if (route.isIbm()) {
          // A job that is too large is charged, and then becomes two.
          long refused =
              account.vendor.injectedFaults().stream()
                  .filter(injected -> injected.fault() == Fault.TOO_LARGE)
                  .count();
          assertThat(paidJobs(account))
              .as(context)
              .isEqualTo(undisturbed.path("jobs").size() + 2 * refused);
        }
        assertLedgerAgrees(account, outcome, context);
        account.vendor.injectedFaults().forEach(injected -> met.add(injected.fault()));
      }
      assertThat(met)
          .contains(
              Fault.RATE_LIMIT,
              Fault.SERVER_ERROR,
              Fault.HTML_ERROR,
              Fault.LOST_REPLY,
              Fault.CUT_BODY,
              Fault.EXPIRED_TOKEN,
              Fault.LATE_LISTING);
      assertThat(met.contains(Fault.TOO_LARGE)).isEqualTo(route.isIbm());
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "IBM_SAMPLER",
        "IBM_EXECUTOR_QPY",
        "NEXUS",
        "HELIOS",
        "DIRECT_QASM3",
        "DIRECT_QASM2"
      })
  @Tag("long")
  void underAnyFaultsNothingIsPaidForTwiceAndNoFetchedShotIsLost(Route route, @TempDir Path folder)
      throws IOException {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      Set<String> statuses = new TreeSet<>();
      StringBuilder said = new StringBuilder();
      Set<String> secrets = new HashSet<>();

      for (int seed = 0; seed < SCHEDULES_OF_A_KIND; seed++) {
        account
            .vendor
            .reset()
            .noise(VendorAccount.NOISE)
            .schedule(seedFor(route, seed + SCHEDULES_OF_A_KIND));
        CliHarness.Outcome outcome = runAfresh(account, seed);
        said.append(outcome.out()).append(outcome.err());
        // A refused login and a firewall's page each need a person to resume.
        for (int again = 0; again < 2 && status(outcome).equals("waiting"); again++) {
          outcome = account.cli.json("resume", outcome.run());
          said.append(outcome.out()).append(outcome.err());
        }
        String context =
            "schedule " + seed + ": " + account.vendor.injectedFaults() + "\n" + outcome.err();

        assertThat(status(outcome)).as(context).isIn("complete", "partial", "failed");
        assertLedgerAgrees(account, outcome, context);
        if (outcome.json().path("shots").asLong() < VendorAccount.SMALL_SHOTS) {
          assertThat(outcome.exit()).as(context).isNotZero();
          assertThat(VendorAccount.notes(outcome))
              .as(context)
              .containsAnyOf("shots are missing", "Nothing was sent");
        }
        statuses.add(status(outcome));
        secrets.addAll(account.vendor.secrets());
      }
      assertThat(statuses).contains("complete").hasSizeGreaterThan(1);
      SecretAssertions.assertNone(secrets, said.toString(), account.cli.home());
    }
  }

  @Test
  void onTheDirectRouteALostReplyIsReportedAndNeverSentAgain(@TempDir Path folder) {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      account.vendor.inject(Stage.SUBMIT, 3, Fault.LOST_REPLY);

      CliHarness.Outcome outcome = account.run(account.small()).expecting(3);
      account.cli.json("resume", outcome.run()).expecting(3);

      String lost = account.vendor.ledger().get(2).key();
      assertThat(VendorAccount.jobs(outcome, "lost")).singleElement().matches(lost::startsWith);
      assertThat(VendorAccount.notes(outcome))
          .contains("not sent again", "may have run and been charged");
      assertThat(account.vendor.requests(Stage.SUBMIT))
          .isEqualTo(outcome.json().path("jobs").size());
    }
  }

  @Test
  void aJobThatTheVendorLosesIsSentAgainOnceUnderANewKey(@TempDir Path folder) {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      int jobs = account.run(account.small()).expecting(0).json().path("jobs").size();
      account.vendor.reset().inject(Stage.SUBMIT, Fault.VENDOR_FAILURE);
      assertThat(account.run(account.small()).expecting(0).json().path("jobs")).hasSize(jobs + 1);

      account.vendor.reset();
      IntStream.rangeClosed(1, 4 * jobs)
          .forEach(nth -> account.vendor.inject(Stage.SUBMIT, nth, Fault.VENDOR_FAILURE));
      account.run(account.small()).expecting(1);
      assertThat(account.vendor.ledger()).hasSize(2 * jobs);
    }
  }

  @Test
  void retryAfterIsHonoured(@TempDir Path folder) {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      List<Instant> asked = new CopyOnWriteArrayList<>();
      account
          .vendor
          .inject(Stage.FETCH, Fault.RATE_LIMIT)
          .before(Stage.FETCH, 1, () -> asked.add(account.cli.now()))
          .before(Stage.FETCH, 2, () -> asked.add(account.cli.now()));

      account.run("  pace: {first_wait: 1ms, longest_wait: 2ms}", account.small()).expecting(0);

      assertThat(Duration.between(asked.get(0), asked.get(1))).isEqualTo(FakeVendor.RETRY_AFTER);
    }
  }

  /** Under a name of its own, so that it starts with no job size that an earlier one learned. */
  private static CliHarness.Outcome runAfresh(VendorAccount account, int schedule) {
    return account.cli.json(
        "run", account.planNamed("night-" + schedule, account.small()), "--seed", 1);
  }

  /** Without the two seconds that IBM charges for each job. */
  private static double billForShots(VendorAccount account) {
    return account.vendor.charged() - (account.vendor.route().isIbm() ? 2 * paidJobs(account) : 0);
  }

  private static long paidJobs(VendorAccount account) {
    return account.vendor.ledger().stream().filter(job -> job.charge() > 0).count();
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "IBM_EXECUTOR_QPY"})
  void passingFaultsChangeNothingOnIbmsOtherRoutes(Route route, @TempDir Path folder) {
    passingFaultsChangeNeitherTheMetricsNorTheBill(route, folder);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER_PLAIN", "IBM_SAMPLER_QPY", "IBM_EXECUTOR"})
  void nothingIsPaidForTwiceOnIbmsOtherRoutes(Route route, @TempDir Path folder)
      throws IOException {
    underAnyFaultsNothingIsPaidForTwiceAndNoFetchedShotIsLost(route, folder);
  }

  private static long seedFor(Route route, int schedule) {
    return 1000L * route.ordinal() + schedule;
  }

  private static String status(CliHarness.Outcome outcome) {
    return outcome.json().path("status").asText();
  }

  private static void assertLedgerAgrees(
      VendorAccount account, CliHarness.Outcome outcome, String context) {
    assertThat(outcome.err()).as(context).doesNotContain("\tat ", "has a fault");
    assertThat(account.vendor.complaints()).as(context).isEmpty();
    assertThat(account.vendor.keysPaidTwice()).as(context).isEmpty();
    // A circuit that was sent again under a new key must not have run twice either.
    assertThat(account.shotsTaken()).as(context).isLessThanOrEqualTo(VendorAccount.SMALL_SHOTS);
    assertThat(outcome.json().path("shots").asLong()).as(context).isEqualTo(account.shotsServed());
  }
}
