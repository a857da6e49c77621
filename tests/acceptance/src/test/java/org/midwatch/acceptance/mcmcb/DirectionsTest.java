package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

/** Each end of each pair is measured, or the result says which qubits were not. */
class DirectionsTest {
  private static final String THREE =
      "{provider: simulator, qubits: 3, noise: {mid_circuit: {misreport: {0: 0.08, default:"
          + " 0.01}}}}";
  private static final String CHECK =
      "protocol: mcm-cb, gadget: cnot-measure, max_depth: 4, twirls: 8, rough_error: 3%, shots:"
          + " 20000, ";

  private final CliHarness cli;

  DirectionsTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  private Path plan(String backend, String... experiments) {
    return cli.write(
        "plan.yaml",
        "seed: 1\nbackend: "
            + backend
            + "\nexperiments: [{"
            + String.join("}, {", experiments)
            + "}]\n");
  }

  private static String kingston() {
    return "{provider: simulator, calibration: {configuration: '%s', properties: '%s'}}"
        .formatted(
            Prerequisites.shared("data/ibm/conf_kingston.json"),
            Prerequisites.shared("data/ibm/props_kingston.json"));
  }

  private static List<Integer> unmeasured(CliHarness.Outcome outcome) {
    assertThat(outcome.json().has("unmeasured_qubits")).isTrue();
    return outcome.json().path("unmeasured_qubits").valueStream().map(JsonNode::asInt).toList();
  }

  private static List<JsonNode> misreports(CliHarness.Outcome outcome) {
    return outcome
        .json()
        .path("metrics")
        .valueStream()
        .filter(metric -> metric.path("name").asText().equals("error:I11"))
        .toList();
  }

  @Test
  void aSurveyInOneDirectionNamesTheQubitsThatItNeverMeasured() throws IOException {
    CliHarness.Outcome outcome = cli.json("run", plan(THREE, CHECK + "sites: all")).expecting(0);
    assertThat(unmeasured(outcome)).containsExactly(0);
    assertThat(outcome.json().path("status").asText()).isEqualTo("complete");
    assertThat(cli.midwatch("show", outcome.run()).out())
        .contains("Qubit 0 works but is never measured", "'directions: both'");
    assertThat(Files.readString(Path.of(outcome.json().path("report").asText())))
        .contains("Qubit 0 works but is never measured");

    Path out = cli.folder().resolve("out");
    cli.midwatch("export", outcome.run(), "--out", out).expecting(0);
    assertThat(unmeasured(cli.json("import", out, out.resolve("shots.csv")).expecting(0)))
        .containsExactly(0);
  }

  @Test
  void bothDirectionsTellTheTwoEndsOfAPairApart() {
    CliHarness.Outcome outcome =
        cli.json("run", plan(THREE, CHECK + "sites: all, directions: both")).expecting(0);
    assertThat(unmeasured(outcome)).isEmpty();
    assertThat(outcome.json().path("notes")).isEmpty();
    assertThat(misreports(outcome))
        .hasSize(6)
        .allSatisfy(
            metric ->
                assertThat(metric.path("value").asDouble())
                    .isCloseTo(
                        metric.at("/qubits/1").asInt() == 0 ? 0.08 : 0.01,
                        within(4 * metric.path("stderr").asDouble())));
  }

  @Test
  void listedSitesAreReversedOnceAndNeedNoNote() {
    CliHarness.Outcome outcome =
        cli.json("check", plan(THREE, CHECK + "sites: [[0, 1], [1, 0], [1, 2]], directions: both"))
            .expecting(0);
    assertThat(outcome.json().at("/experiments/0/sites").asInt()).isEqualTo(4);
    assertThat(unmeasured(cli.json("check", plan(THREE, CHECK + "sites: [[0, 1]]")))).isEmpty();
  }

  @Test
  @Tag("long")
  void aQubitThatAnotherExperimentMeasuresIsNotLeftOut() {
    Path plan =
        plan(
            THREE,
            CHECK + "sites: all",
            "protocol: instrument, sites: all, shots: 1000, twirls: 8");
    assertThat(unmeasured(cli.json("check", plan).expecting(0))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "protocol: mcm-cb, gadget: zz-check, sites: all # only a site of two qubits",
        "protocol: instrument, sites: [[0, 1]]          # has no direction",
        "protocol: crosstalk, sites: all                # has no direction"
      })
  void aSiteWithNoDirectionCannotBeReversed(String keys, String cause) {
    assertThat(
            cli.midwatch("check", plan(THREE, keys + ", shots: 1000000, directions: both"))
                .expecting(2)
                .err())
        .contains("plan.yaml:3", cause, "remove 'directions'");
  }

  @Test
  void oneDirectionLeavesOutElevenPairedQubitsOfKingstonAndOneWithNoCoupler() {
    assertThat(cli.midwatch("check", plan(kingston(), CHECK + "sites: all")).expecting(0).out())
        .contains(
            "Qubits 0, 20, 40, 60, 80, 100, 114, 119, 120, 132, 138 and 140 work but",
            "Add 'directions: both' to mcm-cb",
            "For 120, in no pair, add an experiment");
  }

  @Test
  void kingstonsWorstReadoutIsFoundOrNamedOnItsOwnPair() {
    assertFindsOrNamesQubit132(
        cli.json("run", plan(kingston(), CHECK + "directions: both, sites: [[132, 133]]")));
  }

  @Test
  @Tag("slow")
  void aSurveyInBothDirectionsFindsOrNamesKingstonsWorstReadout() {
    CliHarness.Outcome outcome =
        cli.json("run", plan(kingston(), CHECK + "directions: both, sites: all"));
    assertThat(unmeasured(outcome)).containsExactly(120);
    assertFindsOrNamesQubit132(outcome);
  }

  private static void assertFindsOrNamesQubit132(CliHarness.Outcome outcome) {
    assertThat(outcome.json().path("sites"))
        .anyMatch(site -> site.path("qubits").toString().equals("[133,132]"));
    List<JsonNode> found = valuesOnQubit132(outcome);
    found.forEach(DirectionsTest::assertIsCalibrated);
    if (found.isEmpty()) {
      assertThat(outcome.json().path("diagnoses"))
          .anyMatch(
              diagnosis ->
                  diagnosis.path("qubits").valueStream().anyMatch(qubit -> qubit.asInt() == 132));
    }
  }

  private static List<JsonNode> valuesOnQubit132(CliHarness.Outcome outcome) {
    return misreports(outcome).stream()
        .filter(metric -> metric.at("/qubits/1").asInt() == 132 && metric.has("value"))
        .toList();
  }

  private static void assertIsCalibrated(JsonNode misreport) {
    double truth =
        JsonFiles.read(Prerequisites.shared("data/ibm/props_kingston.json"), 32)
            .at("/qubits/132")
            .valueStream()
            .filter(entry -> entry.path("name").asText().equals("readout_error"))
            .findFirst()
            .orElseThrow()
            .path("value")
            .asDouble();
    assertThat(misreport.path("value").asDouble())
        .isCloseTo(truth, within(4 * misreport.path("stderr").asDouble()));
  }
}
