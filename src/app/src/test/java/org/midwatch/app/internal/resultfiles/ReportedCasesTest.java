package org.midwatch.app.internal.resultfiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.app.internal.exchange.ShotScreening;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.OtherMachine;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.testing.Prerequisites;

/** Files that release 0.1.0 misread or refused, with the manifests that it wrote. */
class ReportedCasesTest {
  private static CliHarness cli;

  @BeforeAll
  static void start(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  static Path resource(String name) {
    return Prerequisites.checkout()
        .resolve("src/app/src/test/resources/org/midwatch/app/internal/resultfiles/" + name);
  }

  private static CliHarness.Outcome importing(String manifest, String results, String... options) {
    return cli.json(
        Stream.concat(
                Stream.of("import", resource(manifest), resource(results), "--simulated"),
                Stream.of(options))
            .toArray());
  }

  private static void assertPercent(
      CliHarness.Outcome outcome, String metric, double value, double error) {
    assertThat(100 * outcome.metric(metric).required("value").asDouble())
        .isCloseTo(value, within(error / 20));
    // The error is that of release 0.1.0, which did not allow for having few circuits.
    assertThat(100 * outcome.metric(metric).required("stderr").asDouble())
        .isBetween(0.95 * error, 1.35 * error);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count.csv",
        "counts.csv",
        "bitstring.csv",
        "result-to-dict.json",
        "runtime-encoder.json",
        "wrapped.json",
        "tuple-keys.json"
      })
  void aWholeFileGivesAllItsShots(String file) {
    CliHarness.Outcome outcome = importing("saved/manifest.json", "saved/" + file).expecting(0);
    assertThat(outcome.json().required("shots").asInt()).isEqualTo(8000);
    assertPercent(outcome, "error_rate", 1.78, 0.18);
    assertThat(outcome.json().required("notes").toString())
        .doesNotContain("Not used", "--first-bit")
        .contains("no delay dropped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"by-register", "pytket", "braket", "numpy"})
  void aFolderGivesTheShotsOfItsOneCircuit(String folder) {
    assertThat(firstCircuit(folder)).hasSize(250).isEqualTo(firstCircuit("count.csv"));
  }

  private static List<String> firstCircuit(String results) {
    List<ExportedCircuit> circuits = ShotScreening.circuitsOf(Manifest.read(resource("saved")));
    return OtherMachine.strings(
            ShotFileReader.read(circuits, List.of(resource("saved/" + results)), Optional.empty())
                .of(0)
                .orElseThrow())
        .stream()
        .sorted()
        .toList();
  }

  @Test
  void aTableThatLostItsCountsIsSaidToHaveFewShots() {
    String bare = TextFiles.read(resource("saved/count.csv"), 1).replaceAll("(?m),\\w+$", "");
    assertThat(
            cli.json("import", resource("saved"), cli.write("bare.csv", bare))
                .json()
                .required("notes")
                .toString())
        .contains("only 101 shots", "asks for 8,000");
  }

  @Test
  void firstBitHoldsForListsOfBits() {
    assertThat(importing("saved/manifest.json", "saved/lists.json").expecting(1).err())
        .contains("--first-bit (right)");
    assertPercent(
        importing("saved/manifest.json", "saved/lists.json", "--first-bit", "right").expecting(0),
        "error_rate",
        1.78,
        0.18);
  }

  @ParameterizedTest
  @CsvSource({
    "qirb, qirb-left, --first-bit (left), --first-bit=left, layer_error, 1.70, 0.21",
    "crosstalk, crosstalk-by-time, --bit-order time, --bit-order=time, crosstalk_error, 0.120,"
        + " 0.099",
    "mcm-cb, mcm-cb-by-name, --bit-order name, --bit-order=name, error_rate, 2.019, 0.019"
  })
  void bitsOutOfOrderGiveNoNumberButACureThatWorks(
      String protocol,
      String file,
      String cure,
      String option,
      String metric,
      double value,
      double error) {
    String manifest = "order/" + protocol + "-manifest.json";
    JsonNode refused = importing(manifest, "order/" + file + ".json").expecting(1).json();
    assertThat(refused.required("metrics")).isEmpty();
    assertThat(refused.required("notes").toString()).contains("far beyond shot noise", cure);

    assertPercent(
        importing(manifest, "order/" + file + ".json", option).expecting(0), metric, value, error);
  }

  @Test
  void anOldCrosstalkManifestKeepsItsFinalOutcomesFirst() {
    CliHarness.Outcome outcome =
        importing("order/crosstalk-manifest.json", "order/crosstalk.json").expecting(0);
    assertPercent(outcome, "crosstalk_error", 0.120, 0.099);
    assertThat(outcome.out()).doesNotContain("causes errors");
  }
}
