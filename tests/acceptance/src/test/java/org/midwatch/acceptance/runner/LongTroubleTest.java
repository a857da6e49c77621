package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.Lab;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;

/** Troubles that last longer than the single faults of a schedule. */
class LongTroubleTest {
  private static final String BRIEF = "  pace: {listing_delay: 1s}";
  private static final String ONE_JOB =
      "experiments: [{name: q, protocol: mcm-cb, gadget: measure, sites: [0], design: published,"
          + " max_depth: 2, twirls: 8, shots: 4000}]";

  @TempDir Path folder;

  @Test
  void aJobListedOnlyAfterItsRepeatWasSentIsKeptAndTheRepeatCancelled() {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      FakeVendor vendor = customer.vendor;
      vendor
          .staleListing(true)
          .inject(Stage.SUBMIT, Fault.LOST_REPLY)
          .inject(Stage.SUBMIT, 2, Fault.SLOW_QUEUE)
          .after(Stage.SUBMIT, 2, () -> vendor.staleListing(false).holdQueue(true));

      customer.run(BRIEF, "  deadline: 10m", ONE_JOB).expecting(0);

      assertThat(vendor.ledger())
          .extracting(LedgerEntry::state)
          .containsExactly(LedgerEntry.State.COMPLETED, LedgerEntry.State.CANCELLED);
    }
  }

  @Test
  void aBatchIsNotGivenUpWithoutALastLookForItsJob() {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      customer
          .vendor
          .staleListing(true)
          .inject(Stage.SUBMIT, Fault.LOST_REPLY)
          .inject(Stage.SUBMIT, 2, Fault.FORBIDDEN)
          .before(Stage.SUBMIT, 2, () -> customer.vendor.staleListing(false));

      assertThat(shots(customer.run(BRIEF, ONE_JOB).expecting(0))).isEqualTo(Customer.SMALL_SHOTS);
      assertThat(customer.vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void aBatchThatUsedUpItsSendingsIsSentOnResuming() {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      IntStream.rangeClosed(2, 7)
          .forEach(nth -> customer.vendor.inject(Stage.SUBMIT, nth, Fault.SERVER_ERROR));
      Lab.Outcome waiting = customer.run(BRIEF, Customer.PAIR).expecting(3);
      assertThat(Customer.notes(waiting)).contains("6 submissions");

      customer.lab.json("resume", waiting.run()).expecting(0);
    }
  }

  @Test
  void aResultThatCannotBeHadNowHoldsTheRunOpenAndHidesNoOther() {
    try (Customer customer = new Customer(folder, Route.NEXUS)) {
      customer.vendor.mislayResult(true);
      Lab.Outcome waiting = customer.run(ONE_JOB).expecting(3);
      assertThat(waiting.json().path("status").asText()).isEqualTo("waiting");
      assertThat(shots(waiting)).isEqualTo(customer.shotsServed()).isPositive();

      customer.vendor.mislayResult(false);
      assertThat(shots(customer.lab.json("resume", waiting.run()).expecting(0)))
          .isEqualTo(Customer.SMALL_SHOTS);
      assertThat(customer.vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void threeLostRepliesInARowPauseARouteThatCannotLookJobsUp() {
    try (Customer customer = new Customer(folder, Route.DIRECT_QASM3)) {
      strikeTheFirstFive(customer, Fault.LOST_REPLY);

      assertThat(customer.run(ONE_JOB).json().path("status").asText()).isEqualTo("waiting");
      assertThat(customer.vendor.ledger()).hasSize(3);
    }
  }

  @Test
  void threeFruitlessJobsInARowEndTheSpending() {
    try (Customer customer = new Customer(folder, Route.DIRECT_QASM3)) {
      strikeTheFirstFive(customer, Fault.REFUSED_PROGRAM);

      assertThat(Customer.notes(customer.run(ONE_JOB).expecting(1))).contains("3 jobs in a row");
      assertThat(customer.vendor.ledger()).hasSize(3);
    }
  }

  @Test
  void aChargeThatIsSettledLateIsStillRecorded() {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      // Each poll of an ended job asks for its status and then for its charge.
      customer
          .vendor
          .inject(Stage.POLL, 2, Fault.SERVER_ERROR)
          .inject(Stage.POLL, 4, Fault.SERVER_ERROR);

      assertThat(customer.run(ONE_JOB).expecting(0).json().at("/cost/charged").asDouble())
          .isPositive()
          .isEqualTo(customer.vendor.charged());
    }
  }

  @Test
  void aLongQueueIsNotPolledWholeAfterEachSending() {
    try (Customer customer = new Customer(folder, Route.DIRECT_QASM3)) {
      int jobs = 12;
      AtomicInteger polls = new AtomicInteger();
      customer
          .vendor
          .holdQueue(true)
          .before(
              Stage.SUBMIT,
              jobs,
              () -> polls.set(customer.vendor.holdQueue(false).requests(Stage.POLL)));

      customer.run(ONE_JOB).expecting(0);

      assertThat(polls.get()).isBetween(1, jobs);
    }
  }

  private static void strikeTheFirstFive(Customer customer, Fault fault) {
    IntStream.rangeClosed(1, 5).forEach(nth -> customer.vendor.inject(Stage.SUBMIT, nth, fault));
  }

  private static long shots(Lab.Outcome outcome) {
    return outcome.json().path("shots").asLong();
  }
}
