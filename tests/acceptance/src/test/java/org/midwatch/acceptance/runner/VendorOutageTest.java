package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;

/** Outages that last longer than the single faults of a schedule. */
class VendorOutageTest {
  private static final String BRIEF = "  pace: {listing_delay: 1s}";
  private static final String ONE_JOB = VendorAccount.ONE_EXPERIMENT;

  @TempDir Path folder;

  @Test
  void aJobListedOnlyAfterItsRepeatWasSentIsKeptAndTheRepeatCancelled() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      FakeVendor vendor = account.vendor;
      vendor
          .staleListing(true)
          .inject(Stage.SUBMIT, Fault.LOST_REPLY)
          .inject(Stage.SUBMIT, 2, Fault.SLOW_QUEUE)
          .after(Stage.SUBMIT, 2, () -> vendor.staleListing(false).holdQueue(true));

      account.run(BRIEF, "  deadline: 10m", ONE_JOB).expecting(0);

      assertThat(vendor.ledger())
          .extracting(LedgerEntry::state)
          .containsExactly(LedgerEntry.State.COMPLETED, LedgerEntry.State.CANCELLED);
    }
  }

  @Test
  void aBatchIsNotGivenUpWithoutALastLookupOfItsJob() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account
          .vendor
          .staleListing(true)
          .inject(Stage.SUBMIT, Fault.LOST_REPLY)
          .inject(Stage.SUBMIT, 2, Fault.FORBIDDEN)
          .before(Stage.SUBMIT, 2, () -> account.vendor.staleListing(false));

      assertThat(shots(account.run(BRIEF, ONE_JOB).expecting(0)))
          .isEqualTo(VendorAccount.SMALL_SHOTS);
      assertThat(account.vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void aBatchThatUsedUpItsSendingsIsSentOnResuming() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      IntStream.rangeClosed(2, 7)
          .forEach(nth -> account.vendor.inject(Stage.SUBMIT, nth, Fault.SERVER_ERROR));
      CliHarness.Outcome waiting = account.run(BRIEF, VendorAccount.PAIR).expecting(3);
      assertThat(VendorAccount.notes(waiting)).contains("6 submissions");

      account.cli.json("resume", waiting.run()).expecting(0);
    }
  }

  @Test
  void aResultThatCannotBeHadNowHoldsTheRunOpenAndHidesNoOther() {
    try (VendorAccount account = new VendorAccount(folder, Route.NEXUS)) {
      account.vendor.mislayResult(true);
      CliHarness.Outcome waiting = account.run(ONE_JOB).expecting(3);
      assertThat(waiting.json().path("status").asText()).isEqualTo("waiting");
      assertThat(shots(waiting)).isEqualTo(account.shotsServed()).isPositive();

      account.vendor.mislayResult(false);
      assertThat(shots(account.cli.json("resume", waiting.run()).expecting(0)))
          .isEqualTo(VendorAccount.SMALL_SHOTS);
      assertThat(account.vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void threeLostRepliesInARowPauseARouteThatCannotLookJobsUp() {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      injectIntoFirstFive(account, Fault.LOST_REPLY);

      assertThat(account.run(ONE_JOB).json().path("status").asText()).isEqualTo("waiting");
      assertThat(account.vendor.ledger()).hasSize(3);
    }
  }

  @Test
  void threeFruitlessJobsInARowEndTheSpending() {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      injectIntoFirstFive(account, Fault.REFUSED_PROGRAM);

      assertThat(VendorAccount.notes(account.run(ONE_JOB).expecting(1)))
          .contains("3 jobs in a row");
      assertThat(account.vendor.ledger()).hasSize(3);
    }
  }

  @Test
  void aChargeThatIsSettledLateIsStillRecorded() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      // Each poll of an ended job asks for its status and then for its charge.
      account
          .vendor
          .inject(Stage.POLL, 2, Fault.SERVER_ERROR)
          .inject(Stage.POLL, 4, Fault.SERVER_ERROR);

      assertThat(account.run(ONE_JOB).expecting(0).json().at("/cost/charged").asDouble())
          .isPositive()
          .isEqualTo(account.vendor.charged());
    }
  }

  @Test
  void aLongQueueIsNotPolledWholeAfterEachSending() {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      int jobs = 12;
      AtomicInteger polls = new AtomicInteger();
      account
          .vendor
          .holdQueue(true)
          .before(
              Stage.SUBMIT,
              jobs,
              () -> polls.set(account.vendor.holdQueue(false).requests(Stage.POLL)));

      account.run(ONE_JOB).expecting(0);

      assertThat(polls.get()).isBetween(1, jobs);
    }
  }

  private static void injectIntoFirstFive(VendorAccount account, Fault fault) {
    IntStream.rangeClosed(1, 5).forEach(nth -> account.vendor.inject(Stage.SUBMIT, nth, fault));
  }

  private static long shots(CliHarness.Outcome outcome) {
    return outcome.json().path("shots").asLong();
  }
}
