package org.midwatch.acceptance.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;

/** IBM's own libraries read what is sent, and write what is read. */
class IbmConformanceTest {
  private static final String CHECK_ONLY = "{}";
  private static final String EVERY_PROTOCOL =
      """
      - {name: pair, protocol: mcm-cb, gadget: cnot-measure, sites: [[1, 2]], design: published, max_depth: 3, twirls: 8, shots: 2400, decoupling: true}
      - {name: reset, protocol: mcm-cb, gadget: measure-reset, sites: [3], design: published, max_depth: 2, twirls: 8, shots: 2000}
      - {protocol: instrument, sites: [0, 2], max_depth: 4, twirls: 8, shots: 2000}
      - {protocol: independence, gadget: measure, sites: [0], max_depth: 4, twirls: 8, shots: 2000}
      - {protocol: gate-cb, gadget: cnot, sites: [[1, 2]], methods: [intercept], depths: [2], twirls: 8, shots: 2000}
      - {protocol: tomography, gadget: measure-reset, sites: [1], shots: 36000}
      - {protocol: qirb, sites: [0, 1], p_mcm: 1, after_measurement: [reset, feed-forward], depths: [0, 2], circuits_per_depth: 8, shots: 1200}
      - {protocol: crosstalk, sites: [0, 1], measured: 1, depths: 2, twirls: 16, shots: 4800}
      - {protocol: depumping, sites: [0, 2], depths: [0, 2], shots: 400}
      """;
  // No two rates are alike, so a swapped qubit, row, bit or instruction would show.
  private static final String LOPSIDED =
      """
      {"measure": {"1": [0.03, 0.01], "3": [0.11, 0.02]},
       "measure_2": {"1": [0.09, 0.03], "3": [0.02, 0.015]}}
      """;

  private static IbmLibraries ibm;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path logs) throws IOException, URISyntaxException {
    ibm = new IbmLibraries(logs);
  }

  @AfterAll
  static void stop() {
    if (ibm != null) {
      ibm.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"ibm_kingston, cz", "ibm_sherbrooke, ecr"})
  void everyProtocolIsAcceptedAndMeansTheSameByEveryRoute(String device, String gate) {
    JsonNode plain =
        accepted("device: " + device + ", format: qpy, templates: false", EVERY_PROTOCOL);
    assertThat(plain.path("entries")).isEqualTo(plain.path("circuits"));
    assertThat(plain.path("instructions").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder(
            gate, "rz", "sx", "x", "measure", "reset", "delay", "barrier", "if_else");

    for (String program : List.of("sampler", "executor")) {
      for (String format : List.of("qasm", "qpy")) {
        String keys = "device: %s, program: %s, format: %s".formatted(device, program, format);
        JsonNode swept = accepted(keys, EVERY_PROTOCOL);

        assertThat(swept.path("digest")).as(keys).isEqualTo(plain.path("digest"));
        assertThat(swept.path("entries").asInt())
            .as(keys)
            .isLessThan(plain.path("entries").asInt() / 2);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sampler", "executor"})
  void measure2ArrivesUnderItsOwnName(String program) {
    JsonNode seen =
        accepted("device: ibm_kingston, measure: measure_2, program: " + program, EVERY_PROTOCOL);

    assertThat(seen.at("/instructions/measure_2").asInt()).isPositive();
    assertThat(seen.at("/instructions/measure").asInt())
        .isGreaterThanOrEqualTo(seen.path("entries").asInt());
  }

  @ParameterizedTest
  @CsvSource({"ibm_kingston, sampler, qasm, measure", "ibm_kingston, executor, qpy, measure_2"})
  void lopsidedNoiseIsRecoveredFromAersShots(
      String device, String program, String format, String measure) {
    CliHarness.Outcome outcome =
        ibm.run(
            folder,
            "device: %s, program: %s, format: %s, measure: %s"
                .formatted(device, program, format, measure),
            """
            - {name: pair, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]], max_depth: 4, twirls: 8, shots: 16000}
            - {name: reset, protocol: mcm-cb, gadget: measure-reset, sites: [3], max_depth: 4, twirls: 8, shots: 8000}
            """,
            LOPSIDED);

    assertThat(ibm.seen().path("refusals")).isEmpty();
    assertThat(outcome.expecting(0).json().path("measure_instruction").asText()).isEqualTo(measure);
    JsonNode rates = JsonFiles.parse("the noise", LOPSIDED).path(measure);
    assertRecovers(outcome.of("pair"), "error:I11", rates.path("1"));
    assertRecovers(outcome.of("reset"), "error:11", rates.path("3"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "ibm_sherbrooke, executor, qasm, measure",
    "ibm_kingston, sampler, qpy, measure_2",
    "ibm_sherbrooke, sampler, qpy, measure",
    "ibm_kingston, executor, qpy, measure",
    "ibm_sherbrooke, sampler, qasm, measure",
    "ibm_kingston, executor, qasm, measure"
  })
  void andByTheOtherRoutesToo(String device, String program, String format, String measure) {
    lopsidedNoiseIsRecoveredFromAersShots(device, program, format, measure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x $0;|null|validation error",
        "h $0;|EMPTY|not supported by the target",
        "ecr $0, $1;|EMPTY|not supported by the target",
        "delay[3dt] $0;|EMPTY|off the device's grid",
        "input float[64] a; rz(a) $0;|EMPTY|Mismatching number of values"
      },
      quoteCharacter = '"')
  void theChecksRefuseWhatTheyShould(String statement, String values, String reason) {
    ibm.begin(CHECK_ONLY);

    ibm.submit(
        """
        {"program_id": "sampler", "backend": "ibm_sherbrooke", "params": {"version": 2, "pubs": [[
          "OPENQASM 3.0; include \\"stdgates.inc\\"; gate ecr a, b { s a; sx b; cx a, b; x a; } bit[1] c; %s c[0] = measure $0;", %s, 1]]}}
        """
            .formatted(
                statement,
                values.replace(
                    "EMPTY",
                    "{\"__type__\": \"ndarray\", \"__value__\":"
                        + " \"eJyb7BfqGxDJyFDGUK2eklqcXKRupaBuk2ahrqOgnpZfVFKUmBefX5SSChJ3S8wpTgWKF2ckFqQC+RoGOpo6CrUKFAAuAFOzG1s=\"}")));

    assertThat(ibm.seen().at("/refusals/0").asText()).contains(reason);
  }

  private static void assertRecovers(
      CliHarness.Outcome outcome, String misreportName, JsonNode rates) {
    double misreport = rates.path(0).asDouble();
    double flipAfter = rates.path(1).asDouble();
    outcome.assertFinds(misreportName, misreport * (1 - flipAfter));
    outcome.assertFinds("error_rate", 1 - (1 - misreport) * (1 - flipAfter));
    // The other instruction's misreports lie at least 0.05 away, and so would not pass.
    assertThat(outcome.metric(misreportName).path("stderr").asDouble())
        .isStrictlyBetween(0.0, 0.007);
  }

  private JsonNode accepted(String keys, String experiments) {
    CliHarness.Outcome outcome = ibm.run(folder, keys, experiments, CHECK_ONLY);
    JsonNode seen = ibm.seen();
    assertThat(seen.path("refusals")).as(keys).isEmpty();
    assertThat(seen.path("jobs").asInt())
        .as(outcome.err())
        .isPositive()
        .isEqualTo(outcome.json().path("jobs").size());
    return seen;
  }
}
