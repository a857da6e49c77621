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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.Lab;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;

/** Seeded schedules of faults, judged by the vendor's own books. */
class FaultScheduleTest {
  private static final int SCHEDULES_OF_A_KIND = 25;

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "IBM_EXECUTOR", "NEXUS"})
  void passingFaultsChangeNeitherTheMetricsNorTheBill(Route route, @TempDir Path folder) {
    try (Customer customer = new Customer(folder, route)) {
      JsonNode undisturbed = customer.run(customer.small()).expecting(0).json();
      double bill = customer.vendor.charged();
      Set<Fault> met = EnumSet.noneOf(Fault.class);

      for (int seed = 0; seed < SCHEDULES_OF_A_KIND; seed++) {
        customer
            .vendor
            .reset()
            .noise(Customer.NOISE)
            .schedule(seedFor(route, seed), Fault.survivable());
        Lab.Outcome outcome = customer.run(customer.small());
        String story = "schedule " + seed + ": " + customer.vendor.strikes() + "\n" + outcome.err();

        assertThat(outcome.exit()).as(story).isZero();
        assertThat(outcome.json().path("metrics")).as(story).isEqualTo(undisturbed.path("metrics"));
        assertThat(customer.vendor.charged()).as(story).isCloseTo(bill, within(1e-9));
        assertBooksAgree(customer, outcome, story);
        customer.vendor.strikes().forEach(strike -> met.add(strike.fault()));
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
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"IBM_SAMPLER", "IBM_SAMPLER_ENCODED", "NEXUS", "DIRECT_QASM3", "DIRECT_QASM2"})
  void underAnyFaultsNothingIsPaidForTwiceAndNoFetchedShotIsLost(Route route, @TempDir Path folder)
      throws IOException {
    try (Customer customer = new Customer(folder, route)) {
      Set<String> statuses = new TreeSet<>();
      StringBuilder said = new StringBuilder();
      Set<String> secrets = new HashSet<>();

      for (int seed = 0; seed < SCHEDULES_OF_A_KIND; seed++) {
        customer
            .vendor
            .reset()
            .noise(Customer.NOISE)
            .schedule(seedFor(route, seed + SCHEDULES_OF_A_KIND));
        Lab.Outcome outcome = customer.run(customer.small());
        said.append(outcome.out()).append(outcome.err());
        // A refused login and a firewall's page each need a person to resume.
        for (int again = 0; again < 2 && status(outcome).equals("waiting"); again++) {
          outcome = customer.lab.json("resume", outcome.run());
          said.append(outcome.out()).append(outcome.err());
        }
        String story = "schedule " + seed + ": " + customer.vendor.strikes() + "\n" + outcome.err();

        assertThat(status(outcome)).as(story).isIn("complete", "partial", "failed");
        assertBooksAgree(customer, outcome, story);
        if (outcome.json().path("shots").asLong() < Customer.SMALL_SHOTS) {
          assertThat(outcome.exit()).as(story).isNotZero();
          assertThat(Customer.notes(outcome))
              .as(story)
              .containsAnyOf("shots are missing", "Nothing was sent");
        }
        statuses.add(status(outcome));
        secrets.addAll(customer.vendor.secrets());
      }
      assertThat(statuses).contains("complete").hasSizeGreaterThan(1);
      Leaks.assertNone(secrets, said.toString(), customer.lab.home());
    }
  }

  @Test
  void onTheDirectRouteALostReplyIsReportedAndNeverSentAgain(@TempDir Path folder) {
    try (Customer customer = new Customer(folder, Route.DIRECT_QASM3)) {
      customer.vendor.inject(Stage.SUBMIT, 3, Fault.LOST_REPLY);

      Lab.Outcome outcome = customer.run(customer.small()).expecting(3);
      customer.lab.json("resume", outcome.run()).expecting(3);

      String lost = customer.vendor.ledger().get(2).key();
      assertThat(Customer.jobs(outcome, "lost")).singleElement().matches(lost::startsWith);
      assertThat(Customer.notes(outcome))
          .contains("not sent again", "may have run and been charged");
      assertThat(customer.vendor.requests(Stage.SUBMIT))
          .isEqualTo(outcome.json().path("jobs").size());
    }
  }

  @Test
  void aJobThatTheVendorLosesIsSentAgainOnceUnderANewKey(@TempDir Path folder) {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      int jobs = customer.run(customer.small()).expecting(0).json().path("jobs").size();
      customer.vendor.reset().inject(Stage.SUBMIT, Fault.VENDOR_FAILURE);
      assertThat(customer.run(customer.small()).expecting(0).json().path("jobs")).hasSize(jobs + 1);

      customer.vendor.reset();
      IntStream.rangeClosed(1, 4 * jobs)
          .forEach(nth -> customer.vendor.inject(Stage.SUBMIT, nth, Fault.VENDOR_FAILURE));
      customer.run(customer.small()).expecting(1);
      assertThat(customer.vendor.ledger()).hasSize(2 * jobs);
    }
  }

  @Test
  void retryAfterIsHonoured(@TempDir Path folder) {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      List<Instant> asked = new CopyOnWriteArrayList<>();
      customer
          .vendor
          .inject(Stage.FETCH, Fault.RATE_LIMIT)
          .before(Stage.FETCH, 1, () -> asked.add(customer.lab.now()))
          .before(Stage.FETCH, 2, () -> asked.add(customer.lab.now()));

      customer.run("  pace: {first_wait: 1ms, longest_wait: 2ms}", customer.small()).expecting(0);

      assertThat(Duration.between(asked.get(0), asked.get(1))).isEqualTo(FakeVendor.RETRY_AFTER);
    }
  }

  private static long seedFor(Route route, int schedule) {
    return 1000L * route.ordinal() + schedule;
  }

  private static String status(Lab.Outcome outcome) {
    return outcome.json().path("status").asText();
  }

  private static void assertBooksAgree(Customer customer, Lab.Outcome outcome, String story) {
    assertThat(outcome.err()).as(story).doesNotContain("\tat ", "has a fault");
    assertThat(customer.vendor.complaints()).as(story).isEmpty();
    assertThat(customer.vendor.keysPaidTwice()).as(story).isEmpty();
    // A circuit that was sent again under a new key must not have run twice either.
    assertThat(customer.vendor.ledger().stream().mapToLong(LedgerEntry::shotsTaken).sum())
        .as(story)
        .isLessThanOrEqualTo(Customer.SMALL_SHOTS);
    assertThat(outcome.json().path("shots").asLong()).as(story).isEqualTo(customer.shotsServed());
  }
}
