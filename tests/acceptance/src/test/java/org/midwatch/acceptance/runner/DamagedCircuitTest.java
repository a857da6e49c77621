package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;

/** One bad circuit among the 32 of a run. */
class DamagedCircuitTest {
  private static final long ALL_BUT_ONE = VendorAccount.SMALL_SHOTS * 31 / 32;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(
      names = {
        "IBM_SAMPLER",
        "IBM_SAMPLER_PLAIN",
        "IBM_EXECUTOR",
        "DIRECT_QASM3",
        "NEXUS",
        "HELIOS"
      })
  void aDamagedResultIsGivenUpAndTheOthersAreAnalysed(Route route) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account.vendor.garbleResults(1);

      CliHarness.Outcome outcome =
          account
              .run(route.isIbm() ? "  templates: false" : "", VendorAccount.ONE_EXPERIMENT)
              .expecting(3);

      assertThat(outcome.json().path("status").asText()).isEqualTo("partial");
      assertThat(outcome.json().path("shots").asLong()).isEqualTo(ALL_BUT_ONE);
      assertThat(outcome.metric("error_rate").has("value")).isTrue();
      assertThat(VendorAccount.notes(outcome)).contains("1 of the 32 circuits", "came damaged");
      assertThat(account.shotsTaken()).isEqualTo(VendorAccount.SMALL_SHOTS);
    }
  }

  @Test
  void manyDamagedResultsStayAtTheVendorForALaterReleaseToRead() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.garbleResults(8);

      CliHarness.Outcome outcome =
          account.run("  templates: false", VendorAccount.ONE_EXPERIMENT).expecting(3);

      assertThat(outcome.json().path("status").asText()).isEqualTo("waiting");
      assertThat(outcome.json().path("shots").asLong())
          .isEqualTo(VendorAccount.SMALL_SHOTS * 24 / 32);
    }
  }

  @Test
  void aCircuitThatIsDamagedInTheStoreIsLeftOutOfItsJob() throws SQLException {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account
          .vendor
          .inject(Stage.SUBMIT, Fault.LOST_REQUEST)
          .before(Stage.SUBMIT, 1, () -> account.vendor.unreachable(true));
      String run = account.run(VendorAccount.ONE_EXPERIMENT).expecting(3).run();
      account.cli.alterStore("UPDATE circuits SET circuit = x'00' WHERE position = 5");
      account.vendor.unreachable(false);

      CliHarness.Outcome outcome = account.cli.json("resume", run).expecting(3);

      assertThat(outcome.json().path("shots").asLong()).isEqualTo(ALL_BUT_ONE);
      assertThat(VendorAccount.notes(outcome)).contains("1 of the 32 circuits", "damaged record");
    }
  }
}
