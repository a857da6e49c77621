package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;

/** Runs that release 0.1.0 began, in the stores that it left when it was killed. */
class EarlierReleaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "IBM_SAMPLER, DESIGNED, planned", "IBM_SAMPLER, REQUEST_LOST, sending",
    "IBM_SAMPLER, REPLY_LOST, sending", "IBM_SAMPLER, POLLING, submitted",
    "NEXUS, DESIGNED, planned", "NEXUS, REQUEST_LOST, sending",
    "NEXUS, REPLY_LOST, sending", "NEXUS, POLLING, submitted",
    "DIRECT_QASM3, DESIGNED, planned", "DIRECT_QASM3, POLLING, submitted"
  })
  void itEndsCompleteWithEachShotTakenOnce(Route route, UnfinishedRun.Moment moment, String state)
      throws IOException {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      new UnfinishedRun("0.1.0", route, moment).restore(account);
      CliHarness.Outcome before = account.cli.json("show", "last");
      assertThat(before.json().path("version").asText()).isEqualTo("0.1.0");
      assertThat(VendorAccount.jobs(before, state)).isNotEmpty();
      assertThat(VendorAccount.jobs(before, "sending").isEmpty())
          .isEqualTo(!state.equals("sending"));

      CliHarness.Outcome outcome = account.cli.json("resume", "last").expecting(0);

      assertThat(outcome.json().path("shots").asLong())
          .isEqualTo(VendorAccount.SMALL_SHOTS)
          .isEqualTo(account.shotsTaken());
      // One or both of the misreport and the flip.
      outcome.assertFinds("error_rate", 1 - 0.97 * 0.99);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REQUEST_LOST", "REPLY_LOST"})
  void onTheDirectRouteAJobOfUnknownFateIsNotSentAgain(UnfinishedRun.Moment moment)
      throws IOException {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      new UnfinishedRun("0.1.0", Route.DIRECT_QASM3, moment).restore(account);

      CliHarness.Outcome outcome = account.cli.json("resume", "last").expecting(3);

      assertThat(VendorAccount.jobs(outcome, "lost")).hasSize(1);
      assertThat(VendorAccount.jobs(outcome, "fetched")).hasSize(31);
    }
  }

  @Test
  void itIsRefusedWhereItsEarlierJobCannotBeSeen() throws IOException {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      new UnfinishedRun("0.1.0", Route.IBM_SAMPLER, UnfinishedRun.Moment.REPLY_LOST)
          .restore(account);
      account.vendor.reset();

      assertThat(account.cli.midwatch("resume", "last").expecting(2).err())
          .contains("is not in the account or project now in use");
      assertThat(account.vendor.ledger()).isEmpty();
    }
  }
}
