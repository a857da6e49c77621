package org.midwatch.acceptance.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

class InstrumentPlansTest {
  private static final String EXAMPLE =
      "{preparation: 0.005, readout: 0.02, instruments: [{measured: 0, errors: {'01': 0.022, '10':"
          + " 0.008, '11': 0.010}}]}";

  private final CliHarness cli;

  InstrumentPlansTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  private Path plan(String backend, String options) {
    return cli.write(
        "plan.yaml",
        "name: trial\n" + backend + "\nexperiments: [{protocol: instrument, " + options + "}]");
  }

  private static String simulator(String keys) {
    return "backend: {provider: simulator, " + keys + "}";
  }

  private static void assertFindsTheExample(CliHarness.Outcome outcome) {
    outcome.assertFinds("error_rate", 1 - 0.960185);
    outcome.assertFinds("fidelity:11", 0.94);
    outcome.assertFinds("cycle:01 10", Math.sqrt(0.936 * 0.964));
    outcome.assertFinds("error:11", 0.010);
    Map.of("fidelity:01", 0.936, "fidelity:10", 0.964, "error:01", 0.022, "error:10", 0.008)
        .forEach(
            (name, truth) -> {
              assertThat(outcome.metric(name).has("value")).as(name).isFalse();
              outcome.assertFinds(name, truth);
            });
  }

  @Test
  @Tag("long")
  void theSimulatorGivesTheKnownValuesWithTheErrorBarThatCheckPredicts() {
    Path plan = plan(simulator("qubits: 1, noise: " + EXAMPLE), "sites: [[0]], shots: 50000");
    CliHarness.Outcome outcome = cli.json("run", plan, "--seed", 1).expecting(0);

    assertFindsTheExample(outcome);
    assertThat(cli.json("check", plan).json().at("/experiments/0/expected_stderr").asDouble())
        .isCloseTo(outcome.metric("error_rate").path("stderr").asDouble(), withinPercentage(20));
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "IBM_EXECUTOR", "NEXUS", "DIRECT_QASM2"})
  void everyVendorGivesTheKnownValues(Route route) {
    try (FakeVendor vendor = route.start().noise(EXAMPLE)) {
      cli.environment().putAll(vendor.environment());
      Path plan = plan(vendor.backend(), "sites: [[0]], max_depth: 12, twirls: 16, shots: 8000");

      assertFindsTheExample(cli.json("run", plan, "--seed", 1).expecting(0));
      assertThat(vendor.complaints()).isEmpty();
    }
  }

  @Test
  void thePapersDecayComesOutWithTheErrorBarOf250Shots() {
    CliHarness.Outcome outcome =
        cli.json(
                "run",
                Prerequisites.checkout().resolve("config/instrument-decay.yaml"),
                "--seed",
                1)
            .expecting(0);

    outcome.assertFinds("error_rate", 0.05);
    double firstErrors = 250 * (0.95 - Math.pow(0.95, 50));
    assertThat(outcome.metric("error_rate").path("stderr").asDouble())
        .isCloseTo(0.05 * Math.sqrt(0.95 / firstErrors), withinPercentage(25));
  }

  @Test
  void twoQubitsAtOnceShowTheErrorsThatTheyShare() {
    String noise = "{instruments: [{measured: [0, 1], errors: {'1111': 0.01, '1010': 0.02}}]}";
    CliHarness.Outcome outcome =
        cli.json(
                "run",
                plan(
                    simulator("qubits: 2, noise: " + noise),
                    "sites: [[0, 1]], max_depth: 20, shots: 10000"),
                "--seed",
                1)
            .expecting(0);

    outcome.assertFinds("error_rate", 0.03);
    outcome.assertFinds("error:1111", 0.01);
    outcome.assertFinds("error:1010", 0.02);
    outcome.assertFinds("error:0101", 0);
  }

  @Test
  void aWideSiteGetsItsErrorRateAlone() {
    CliHarness.Outcome outcome =
        cli.json(
                "run",
                plan(
                    simulator("qubits: 6, noise: {mid_circuit: {misreport: 0.01}}"),
                    "sites: [[0, 1, 2, 3, 4, 5]], max_depth: 20, shots: 5000"),
                "--seed",
                1)
            .expecting(0);

    outcome.assertFinds("error_rate", 1 - Math.pow(0.99, 6));
    assertThat(outcome.json().path("metrics")).hasSize(1);
  }

  @Test
  void quditRecordsFromElsewhereAreReadAsDigits() throws IOException {
    Path plan =
        plan(
            simulator("qubits: 1, dimension: 3"),
            "dimension: 3, sites: [[0]], max_depth: 10, twirls: 30, shots: 3000");
    Path exported = cli.folder().resolve("out");
    cli.midwatch("export", plan, "--out", exported, "--seed", 1).expecting(0);
    StringBuilder table = new StringBuilder("circuit,bits,count\n");
    Random random = new Random(1);
    for (JsonNode entry : JsonFiles.read(exported.resolve("manifest.json"), 10).path("circuits")) {
      String program = Files.readString(exported.resolve(entry.path("file").asText()));
      for (int shot = 0; shot < entry.path("shots").asInt(); shot++) {
        table.append(entry.path("name").asText() + "," + readingLow(program, random) + ",1\n");
      }
    }

    CliHarness.Outcome outcome =
        cli.json("import", exported, cli.write("shots.csv", table.toString())).expecting(0);

    outcome.assertFinds("error_rate", 0.04);
    outcome.assertFinds("error:11", 0.04);
    outcome.assertFinds("error:22", 0);
    assertThat(
            cli.midwatch(
                    "import",
                    exported,
                    cli.write("bad.csv", table.toString().replaceFirst("\\d,1\n", "3,1\n")))
                .expecting(2)
                .err())
        .contains("bad.csv:2", "11 digits from 0 to 2");
  }

  /**
   * One shot of a qutrit that is reported a level too low 4 % of the time, the first outcome on the
   * right.
   */
  private static String readingLow(String program, Random random) {
    StringBuilder record = new StringBuilder();
    int level = 0;
    for (MatchResult gate : Pattern.compile("weyl\\((\\d)").matcher(program).results().toList()) {
      level += Integer.parseInt(gate.group(1));
      record.append(Math.floorMod(level - (random.nextDouble() < 0.04 ? 1 : 0), 3));
    }
    return record.reverse().toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "qubits: 3 | dimension: 3, sites: [[0]] | 'dimension: 3' in the backend",
        "qubits: 3, dimension: 3 | sites: [[0]] | remove the backend's 'dimension'",
        "qubits: 3 | sites: [[0, 1], [2]] | list 2 different qubits",
        "qubits: 3 | sites: [[0]], max_depth: 2 | from 4 to",
        "qubits: 3 | sites: [[0]], gadget: measure | unknown key 'gadget'"
      })
  void aPlanThatCannotWorkIsRefusedWithItsCure(String backend, String options, String message) {
    assertThat(
            cli.midwatch("check", plan(simulator(backend), options + ", shots: 1000"))
                .expecting(2)
                .err())
        .contains(message);
  }

  @Test
  @Tag("long")
  void theSheetsOfASimulatedDeviceShowItsNoiseAndItsDiagnosisComesFirst() {
    CliHarness.Outcome text =
        cli.midwatch("run", Prerequisites.checkout().resolve("config/sheets.yaml"), "--seed", 1)
            .expecting(0);
    JsonNode run = cli.json("show", "last").json();

    assertThat(text.out())
        .containsSubsequence(
            "LEAKAGE  Qubit 2 leaks", "error_rate", "leakage", "seepage", "asymmetry", "decay");
    assertThat(run.path("diagnoses"))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.path("kind").asText()).isEqualTo("leakage");
              assertThat(found.path("qubits")).hasToString("[2]");
            });
    Map<String, Double> truths =
        Map.of(
            "[2]leakage",
            0.005 * 0.992,
            "[2]seepage",
            0.05,
            "[1]leakage",
            0.0,
            "[5]asymmetry",
            0.004 * 0.995 + 0.996 * 0.06 - 0.005,
            "[0]decay",
            0.008);
    assertThat(
            run.path("metrics")
                .valueStream()
                .filter(
                    metric ->
                        truths.containsKey(metric.path("qubits") + metric.path("name").asText())))
        .hasSameSizeAs(truths.keySet())
        .allSatisfy(
            metric -> {
              assertThat(metric.path("value").asDouble())
                  .isCloseTo(
                      truths.get(metric.path("qubits") + metric.path("name").asText()),
                      within(4 * metric.path("stderr").asDouble()));
              assertThat(metric.path("kind").asText()).isIn("rate", "signed_difference");
              assertThat(metric.path("title").asText()).contains(" ");
            });
    assertThat(cli.home().resolve("reports/" + run.path("run").asText() + ".html"))
        .content()
        .containsSubsequence(
            "Qubit 2 leaks",
            "<h2>",
            "Chance that one measurement leaks the qubit",
            "Following the flips",
            "Stuck runs");
  }
}
