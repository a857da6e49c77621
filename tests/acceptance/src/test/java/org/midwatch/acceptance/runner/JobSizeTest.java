package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;

/** Jobs that are more than the device takes. */
class JobSizeTest {
  // 32 circuits.
  private static final String ONE_JOB = VendorAccount.ONE_EXPERIMENT;

  @TempDir Path folder;

  @Test
  void aJobThatIsTooLargeIsHalvedUntilItRunsAndTheNextNightStartsAtThatSize() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      JsonNode whole = account.run(ONE_JOB).expecting(0).json();
      limit(account, 10);

      CliHarness.Outcome split = account.run(ONE_JOB).expecting(0);

      assertThat(sizes(account)).containsExactly(32, 16, 8, 8, 8, 8);
      assertThat(split.json().path("metrics")).isEqualTo(whole.path("metrics"));
      assertThat(VendorAccount.notes(split)).contains("at most 8 circuits");

      limit(account, 10);
      CliHarness.Outcome check = account.cli.json("check", account.plan(ONE_JOB)).expecting(0);
      assertThat(check.json().path("jobs").asInt()).isEqualTo(4);
      assertThat(account.run(ONE_JOB).expecting(0).err()).contains(split.run(), "job_circuits");
      assertThat(sizes(account)).containsExactly(8, 8, 8, 8);

      limit(account, 10);
      assertThat(account.run("budget: {qpu_seconds: 6}", ONE_JOB).expecting(2).err())
          .contains("over the budget", "at most 8 circuits");
      account.run("  job_circuits: 10", ONE_JOB).expecting(0);
      assertThat(sizes(account)).containsExactly(10, 10, 10, 2);
    }
  }

  @Test
  void aStatedSizeThatIsRefusedIsLoweredToo() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_EXECUTOR)) {
      account.vendor.jobCapacity(10);
      account.run("  job_circuits: 16", ONE_JOB).expecting(0);

      limit(account, 10);
      account.run("  job_circuits: 16", ONE_JOB).expecting(0);

      assertThat(sizes(account)).containsExactly(8, 8, 8, 8);
    }
  }

  @Test
  void theRefusedJobAndItsHalvesStayWithinTheBudget() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.jobCapacity(16);

      CliHarness.Outcome outcome = account.run("budget: {qpu_seconds: 6}", ONE_JOB);

      assertThat(sizes(account)).containsExactly(32, 16);
      assertThat(account.vendor.charged()).isLessThanOrEqualTo(6);
      assertThat(outcome.exit()).isNotZero();
      // The half that ran has circuits of every depth.
      assertThat(lengths(account.vendor.ledger().get(1)))
          .isEqualTo(lengths(account.vendor.ledger().get(0)))
          .hasSizeGreaterThan(1);
      assertThat(outcome.json().path("shots").asLong()).isEqualTo(VendorAccount.SMALL_SHOTS / 2);
      assertThat(VendorAccount.notes(outcome)).contains("the budget was spent");
    }
  }

  @Test
  void aRefusedJobWhoseChargeIsLateDoesNotKeepItsWholeCap() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      // The second and fourth of these ask for the charge.
      account
          .vendor
          .jobCapacity(16)
          .inject(Stage.POLL, 2, Fault.SERVER_ERROR)
          .inject(Stage.POLL, 4, Fault.SERVER_ERROR);

      account.run("budget: {qpu_seconds: 8}", ONE_JOB).expecting(0);

      assertThat(account.vendor.charged()).isLessThanOrEqualTo(8);
    }
  }

  @Test
  void ifOneCircuitAloneIsRefusedTheSpendingEndsAndNoSizeIsRemembered() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.jobCapacity(0);

      CliHarness.Outcome outcome = account.run(ONE_JOB).expecting(1);

      assertThat(sizes(account)).startsWith(32, 16, 8, 4, 2, 1).hasSize(8);
      assertThat(VendorAccount.notes(outcome)).contains("6073", "lower max_depth");
      limit(account, 32);
      account.run(ONE_JOB).expecting(0);
      assertThat(sizes(account)).containsExactly(32);
    }
  }

  @Test
  void oneExperimentsSizeDoesNotShrinkAnothersJobs() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.inject(Stage.SUBMIT, Fault.TOO_LARGE);
      account.run(VendorAccount.PAIR).expecting(0);

      limit(account, 32);
      account.run(VendorAccount.PAIR).expecting(0);

      assertThat(sizes(account)).containsExactlyInAnyOrder(16, 16, 32);
    }
  }

  @Test
  void aSubmissionThatIsTurnedAwayForItsSizeIsSplitAtNoCharge() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.inject(Stage.SUBMIT, Fault.REQUEST_TOO_LARGE);

      account.run(ONE_JOB).expecting(0);

      assertThat(sizes(account)).containsExactly(16, 16);
    }
  }

  @Test
  void measureAndResetOnAWholeDeviceSharesItsBroadcasts() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.device("ibm_kingston");

      account
          .run(
              "experiments: [{protocol: mcm-cb, gadget: measure-reset, sites: all, design:"
                  + " published, max_depth: 2, twirls: 8, shots: 640}]")
          .expecting(0);

      long tests =
          account.vendor.ledger().stream()
              .flatMap(job -> job.programs().stream())
              .flatMap(program -> program.text().lines())
              .filter(line -> line.startsWith("if"))
              .count();
      assertThat(tests / account.vendor.ledger().size()).isGreaterThan(2400);
    }
  }

  private static Set<Long> lengths(LedgerEntry job) {
    return job.programs().stream()
        .map(program -> program.text().lines().count())
        .collect(Collectors.toSet());
  }

  private static void limit(VendorAccount account, int circuits) {
    account.vendor.reset().noise(VendorAccount.NOISE).jobCapacity(circuits);
  }

  private static List<Integer> sizes(VendorAccount account) {
    return account.vendor.ledger().stream().map(job -> job.programs().size()).toList();
  }
}
