package org.midwatch.acceptance.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;

/** What a run on Quantinuum tells its user, and what it waits for. */
class QuantinuumRunTest {
  private static final String MERGING = "Helios merges consecutive one-qubit gates";
  private static final String BRIEF =
      "experiments: [{name: q, protocol: instrument, sites: [0], max_depth: 4, twirls: 8, shots:"
          + " 800}]";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"NEXUS", "HELIOS", "IBM_SAMPLER"})
  void theReportCautionsWhereAMeasurementIncludesAReset(Route route) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      String report = report(account.run(BRIEF).expecting(0));

      assertThat(report.contains("measurement here includes a reset")).isEqualTo(!route.isIbm());
      assertThat(report).doesNotContain(MERGING);
    }
  }

  @Test
  @Tag("long")
  void mergingAcrossBarriersSpoilsOnlyTheResultsThatWarnOfIt() {
    String experiments =
        """
        experiments:
          - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]], design: published, max_depth: 4, twirls: 8, shots: 16000}
          - {name: idle, protocol: mcm-cb, gadget: measure-spectator, sites: [[0, 1]], max_depth: 4, twirls: 8, shots: 16000}
        """;
    try (VendorAccount account = new VendorAccount(folder, Route.HELIOS)) {
      account
          .vendor
          .noise(
              "{instruments: [{measured: [1], spectators: [0], errors: {X00: 0.03, I10: 0.01}}]}")
          .mergeAcrossBarriers(true);

      CliHarness.Outcome run = account.run(experiments);

      run.of("check").assertFinds("error_rate", 0.04);
      JsonNode spoilt = run.of("idle").metric("error:Z00");
      assertThat(spoilt.path("value").asDouble())
          .as("no Z error was planted")
          .isGreaterThan(5 * spoilt.path("stderr").asDouble());
      for (String view : List.of(VendorAccount.notes(run), report(run), run.err())) {
        assertThat(view).contains("In idle: " + MERGING);
      }
    }
  }

  @Test
  void aCheckNamesEachExperimentThatDependsOnBarriersBeforeAnythingIsSent() {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            name: night
            backend: {provider: quantinuum, device: Helios-1, api_url: 'http://127.0.0.1:1'}
            experiments:
              - {name: checks, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1], [2, 3]], design: published, twirls: 8, shots: 20000}
              - {name: bell, protocol: mcm-cb, gadget: bell-measure, sites: [[0, 1], [2, 3]], design: published, twirls: 8, shots: 20000}
              - {name: split, protocol: independence, gadget: measure, sites: [0, 1], twirls: 8, shots: 20000}
              - {name: repeat, protocol: instrument, sites: [0, 1], twirls: 8, shots: 2000}
              - {name: cnot, protocol: gate-cb, gadget: cnot, methods: standard, sites: [[0, 1]], twirls: 8, shots: 20000}
              - {name: measure, protocol: tomography, gadget: measure, sites: [0, 1], shots: 20000}
              - {name: x, protocol: gate-cb, gadget: x, sites: [0], twirls: 8, shots: 20000}
              - {name: sx, protocol: tomography, gadget: sx, sites: [0], shots: 20000}
              - {name: qirb, protocol: qirb, sites: [[0, 1, 2]], depths: [0, 8], circuits_per_depth: 8, shots: 20000}
              - {name: crosstalk, protocol: crosstalk, sites: [0, 1], measured: [0], twirls: 16, shots: 20000}
              - {name: depumping, protocol: depumping, sites: [0, 1], shots: 20000}
            """);

    assertThat(
            cli.midwatch("check", plan)
                .expecting(0)
                .err()
                .lines()
                .map(line -> line.replaceFirst(": " + MERGING + ".*", "")))
        .containsExactly("In crosstalk, depumping and qirb", "In crosstalk, qirb, sx and x");
  }

  @Test
  void aDryRunOfHeliosFindsThePublishedErrorsAndSendsNothing() {
    try (VendorAccount account = new VendorAccount(folder, Route.HELIOS)) {
      Path plan =
          account.plan(
              "experiments: [{name: q, protocol: instrument, sites: [97], twirls: 20, shots:"
                  + " 100000}]");

      CliHarness.Outcome run = account.cli.json("run", plan, "--dry-run", "--seed", 1).expecting(0);

      // The mean readout error, and a pulse's chance of a flip for half the twirls and
      // restorations.
      run.assertFinds("error_rate", (8e-4 + 1.6e-4) / 2 + 2.5e-5);
      assertThat(Stream.of(Stage.values()).map(account.vendor::requests)).containsOnly(0);
    }
  }

  @Test
  void aJobForAMachineThatIsDownKeepsItsPlaceInTheQueue() {
    try (VendorAccount account = new VendorAccount(folder, Route.NEXUS)) {
      FakeVendor vendor = account.vendor;
      vendor.offline(true).after(Stage.POLL, 3, () -> vendor.offline(false));

      CliHarness.Outcome run = account.run("  fallback: simulator", BRIEF).expecting(0);

      assertThat(run.json().path("source").asText()).isEqualTo("hardware");
      assertThat(run.err()).contains("in maintenance", "queue");
    }
  }

  @Test
  void aLateChunkHoldsBackOnlyItsOwnCircuit() {
    try (VendorAccount account = new VendorAccount(folder, Route.HELIOS)) {
      account.vendor.mislayResult(true);
      CliHarness.Outcome waiting = account.run(BRIEF).expecting(3);
      assertThat(waiting.json().path("shots").asLong()).isEqualTo(700);

      account.vendor.mislayResult(false);

      assertThat(
              account.cli.json("resume", waiting.run()).expecting(0).json().path("shots").asLong())
          .isEqualTo(800);
      assertThat(account.vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void aBudgetOfExactlyTheEstimateBuysEveryShotAndLessBuysNoJob() {
    try (VendorAccount account = new VendorAccount(folder, Route.HELIOS)) {
      double estimate = account.run(BRIEF).expecting(0).json().at("/cost/estimated").asDouble();
      account.vendor.reset();

      account.run("budget: {hqc: " + (estimate - 0.01) + "}", BRIEF).expecting(2);
      assertThat(account.vendor.ledger()).isEmpty();

      assertThat(
              account
                  .run("budget: {hqc: " + estimate + "}", BRIEF)
                  .expecting(0)
                  .json()
                  .path("shots")
                  .asLong())
          .isEqualTo(800);
      assertThat(account.vendor.charged()).isBetween(0.9 * estimate, estimate);
    }
  }

  private static String report(CliHarness.Outcome run) {
    return contentOf(new File(run.json().path("report").asText()), UTF_8);
  }
}
