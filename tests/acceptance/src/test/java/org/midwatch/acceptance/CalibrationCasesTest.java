package org.midwatch.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.testing.Prerequisites;

/** The reference cases of calibrations that have holes, or come as IBM's CSV file. */
class CalibrationCasesTest {
  private final CliHarness cli;

  CalibrationCasesTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.yaml", "b.yaml"})
  void ibmsTableMakesATwinWithItsReadoutError(String plan) {
    run("ibm-calibration-csv/" + plan).assertFinds("error:I11", 0.02);
  }

  @Test
  void oneTableFeedsDriftAndIsSaidToBeTooFew() {
    assertThat(
            cli.midwatch("drift", Prerequisites.shared("cases/ibm-calibration-csv/calibration.csv"))
                .expecting(0)
                .out())
        .contains("13 metrics", "Worse when lower: T1 and T2", "only one round");
  }

  @Test
  void ibmsTableServesADryRunOfThatDevice() throws IOException {
    Path table =
        Files.copy(
            Prerequisites.shared("cases/ibm-calibration-csv/calibration.csv"),
            cli.folder().resolve("ibm_lab_calibrations_2026-05-01T06_23_28Z.csv"));
    Path plan =
        cli.write(
            "plan.yaml",
            """
            backend: {provider: ibm, device: ibm_lab, calibration: %s}
            experiments: [{protocol: instrument, sites: [1], max_depth: 16, shots: 4000}]
            """
                .formatted(table.getFileName()));
    cli.json("run", plan, "--dry-run", "--seed", 1).expecting(0).assertFinds("error_rate", 0.02);
  }

  @Test
  void aMissingReadoutErrorIsNamedAndNotTakenAsPerfect() {
    CliHarness.Outcome run = run("twin-missing-as-perfect/nan.yaml");
    assertThat(run.json().path("notes").toString())
        .contains("no usable readout error for qubit 1 (NaN)");
    // That of the other qubit stands in.
    run.assertFinds("error:I11", 0.02);
    assertThat(run("twin-missing-as-perfect/whole.yaml").json().path("notes")).isEmpty();
  }

  @Test
  void anImpossibleLifetimeOfAnotherQubitIsNamedAndChangesNothing() {
    CliHarness.Outcome run = run("twin-one-bad-t2/plan.yaml");
    assertThat(run.json().path("notes").toString()).contains("no usable T2 for qubit 2 (-1500000");
    assertThat(run.metric("error_rate"))
        .isEqualTo(run("twin-missing-as-perfect/whole.yaml").metric("error_rate"));
  }

  private CliHarness.Outcome run(String plan) {
    return cli.json("run", Prerequisites.shared("cases/" + plan)).expecting(0);
  }
}
