package org.midwatch.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;

/** What a newcomer types before reading the docs. */
class NewcomerMistakesTest {
  private final CliHarness cli;

  NewcomerMistakesTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  private Path plan(String experiment) {
    return cli.write(
        "plan.yaml",
        "backend: {provider: simulator, qubits: 4}\nexperiments:\n  - {" + experiment + "}\n");
  }

  @Test
  void helpIsAlsoACommand() {
    assertThat(cli.midwatch("help").expecting(0).out()).contains("learnability");
    assertThat(cli.midwatch("help", "run").expecting(0).out()).contains("--dry-run");
  }

  @Test
  void cxIsTheCnotAndNotAMisspeltCz() {
    assertThat(cli.json("learnability", "CX").expecting(0).out())
        .isEqualTo(cli.json("learnability", "cnot").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sites: [0], shots: 10,000|write 10_000",
        "sites: 0-3, shots: 1000|as in [[0, 1], [2, 3]]"
      })
  void aPlanInAnotherNotationIsToldTheRightOne(String keys, String cure) {
    assertThat(cli.midwatch("check", plan("protocol: instrument, " + keys)).expecting(2).err())
        .contains(cure);
  }

  @Test
  void argumentsOutOfPlaceAreToldTheirPlace() {
    cli.write("manifest.json", "{}");
    assertThat(
            cli.midwatch("import", cli.write("shots.csv", "circuit,bits"), cli.folder())
                .expecting(2)
                .err())
        .contains("name that first");
    assertThat(cli.midwatch("fit", "counts.csv").expecting(2).err())
        .contains("write 'instrument' or 'depumping' or 'syndromes' after 'fit'");
    assertThat(cli.midwatch("learnability", "cnot", "swap", "--product", "XI").expecting(2).err())
        .contains("name and a colon")
        .doesNotContain("0 bits");
  }

  @Test
  void aCommandWithNothingToDoSaysWhy() {
    cli.midwatch("run", plan("protocol: depumping, sites: all, shots: 500")).expecting(0);

    assertThat(cli.midwatch("resume").expecting(0).err()).contains("nothing to resume");
    assertThat(cli.midwatch("runs", "--limit", 0).expecting(2).err()).contains("1 or more");
    assertThat(
            cli.midwatch(
                    "export",
                    "history",
                    "--metric",
                    "eror_rate",
                    "--out",
                    cli.folder().resolve("history.csv"))
                .err())
        .contains("No history holds the metric 'eror_rate'");
  }

  @Test
  void theCommandThatInitSuggestsNamesThePlan() {
    Path plan = cli.folder().resolve("first.yaml");
    assertThat(cli.midwatch("init", "--out", plan).out()).contains("run " + plan + " --dry-run");
  }

  @Test
  void qirbWithoutAFailedShotStillHasErrorBars() {
    CliHarness.Outcome outcome =
        cli.json(
                "run",
                plan(
                    "protocol: qirb, sites: [0, 1], p_cnot: [0.2, 0.8], p_mcm: 0.5, depths: [0,"
                        + " 10], circuits_per_depth: 8, shots: 3200"),
                "--seed",
                1)
            .expecting(0);

    // Each mix has 8,000 layers in all its shots, so a rate far below one in that many is not seen.
    assertThat(outcome.json().path("metrics"))
        .filteredOn(metric -> metric.has("value"))
        .hasSize(6)
        .allSatisfy(
            metric ->
                assertThat(metric.path("stderr").asDouble()).isBetween(0.05 / 8000, 20.0 / 8000));
  }

  @Test
  void shotsReadFromTheWrongEndPointToTheBitOrder() throws IOException {
    Path exported = cli.folder().resolve("exported");
    cli.midwatch(
            "run",
            plan("protocol: instrument, sites: [0], max_depth: 8, twirls: 32, shots: 320"),
            "--seed",
            1)
        .expecting(0);
    cli.midwatch("export", "last", "--out", exported).expecting(0);
    Path shots =
        cli.write("shots.csv", Files.readString(exported.resolve("shots.csv")).replace(",0b", ","));

    assertThat(cli.midwatch("import", exported, shots).expecting(0).err())
        .doesNotContain("--first-bit");
    assertThat(cli.midwatch("import", exported, shots, "--first-bit", "left").err())
        .contains("the other --first-bit");
  }
}
