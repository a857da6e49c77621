package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.science.result.SiteResult;

/** Stuck, inverted and random readouts give the right value or none, and name their qubit. */
class BrokenReadoutTest {
  private static void assertWithheld(SiteResult result, String diagnoses) {
    assertThat(FaultyQubitFixtures.diagnoses(result)).isEqualTo(diagnoses);
    assertThat(result.metrics()).isEmpty();
    assertThat(result.complete()).isFalse();
    assertThat(result.noiseModel()).isEmpty();
    assertThat(result.notes()).singleElement().asString().doesNotContain("max_depth", "leakage");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          readout: 0.01, mid_circuit: {misreport: 0.99}                | inverted [1]
          readout: 0.99, mid_circuit: {misreport: 0.99}                | inverted [0]; inverted [1]
          mid_circuit: {misreport_1_as_0: 1}                           | stuck [1]
          readout_0_as_1: {1: 1}, mid_circuit: {misreport_0_as_1: 1}   | stuck [1]
          readout_0_as_1: {0: 1}                                       | stuck [0]
          readout_1_as_0: {1: 1}                                       | stuck [1]
          readout: {1: 0.42}, mid_circuit: {misreport: 0.42}           | random [1]
          mid_circuit: {misreport: 0.5}                                | random [1]
          readout: {0: 0.5}                                            | random [0]
          """)
  void aBrokenReadoutIsNamedAndGivesNoValue(String noise, String diagnoses) {
    for (String design : List.of("tuned", "published")) {
      assertWithheld(
          FaultyQubitFixtures.mcmCb("cnot-measure", design).run("{" + noise + "}", 1), diagnoses);
    }
  }

  @Test
  void swappedLabelsAreNeverAHealthyResultOfARun(@TempDir Path folder) {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            seed: 1
            backend:
              provider: simulator
              qubits: 2
              noise: {readout: 0.01, mid_circuit: {misreport: 0.99}}
            experiments:
              - {name: tuned, protocol: mcm-cb, gadget: measure, sites: [[1]], shots: 40000, rough_error: 0.01, twirls: 8}
              - {name: published, protocol: mcm-cb, design: published, gadget: cnot-measure, sites: [[0, 1]], shots: 60000, rough_error: 0.01, twirls: 8}
            """);
    JsonNode run = cli.json("run", plan).json();
    assertThat(run.path("metrics")).isEmpty();
    assertThat(run.path("diagnoses"))
        .isNotEmpty()
        .allSatisfy(
            found -> {
              assertThat(found.path("kind").asText()).isEqualTo("inverted");
              assertThat(found.path("qubits")).hasToString("[1]");
              assertThat(found.path("text").asText()).contains("99%");
            });
  }

  @Test
  void aFaultIsNamedEvenIfEveryTwirlPreparesTheSameState() {
    // With four instances at depth 0, that happens in one run of eight.
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "mcm-cb", "{gadget: measure, twirls: 8, max_depth: 4}", List.of(0), 4000);
    for (int seed = 0; seed < 24; seed++) {
      assertWithheld(simulation.run("readout_0_as_1: 1", seed), "stuck [0]");
      assertThat(FaultyQubitFixtures.diagnoses(simulation.run("readout: 0.99", seed)))
          .isEqualTo("inverted [0]");
    }
  }

  @ParameterizedTest
  @CsvSource({"tuned,0", "tuned,1", "published,0", "published,1"})
  void anInvertedFinalReadoutCostsNoValue(String design, int qubit) {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", design)
            .run("{readout: {" + qubit + ": 0.99}, mid_circuit: {misreport: 0.01}}", 1);
    assertThat(FaultyQubitFixtures.diagnoses(result)).isEqualTo("inverted [" + qubit + "]");
    EstimateAssertions.assertFinds(result, "error_rate", 0.01, 0.002);
    assertThat(result.notes()).singleElement().asString().contains("inverted before the fit");
  }

  @Test
  void aPoorReadoutThatStillWorksGetsItsValue() {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", "tuned").run("mid_circuit: {misreport: 0.3}", 1);
    assertThat(result.diagnoses()).isEmpty();
    EstimateAssertions.assertFinds(result, "error_rate", 0.3, 0.01);
  }

  @Test
  void aDeadGateIsNotBlamedOnTheReadout() {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", "tuned").run("two_qubit: 0.9375", 1);
    assertThat(result.diagnoses()).isEmpty();
    assertThat(result.metric("error_rate")).isEmpty();
    assertThat(result.notes())
        .singleElement()
        .asString()
        .contains("gates")
        .doesNotContain("max_depth");
  }

  @Test
  void theOtherCycleBenchmarksNameThemToo() {
    assertWithheld(
        FaultyQubitFixtures.simulation("independence", "gadget: cnot-measure, design: published")
            .run("mid_circuit: {misreport: 0.99}", 1),
        "inverted [1]");
    SimulatedExperiment gate =
        FaultyQubitFixtures.simulation("gate-cb", "gadget: cnot, depths: [8]");
    assertWithheld(gate.run("readout_1_as_0: {0: 1}", 1), "stuck [0]");
    SiteResult inverted = gate.run("{readout: {1: 0.98}, two_qubit: 0.01}", 1);
    assertThat(FaultyQubitFixtures.diagnoses(inverted)).isEqualTo("inverted [1]");
    EstimateAssertions.assertFinds(inverted, "error_rate", 0.01, 0.001);
  }

  @ParameterizedTest
  @CsvSource({"0.001,0.059", "0.059,0.001", "0.03,0.03"})
  void unequalMisreportsGiveTheirMeanAndNoDiagnosis(double ofZero, double ofOne) {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", "tuned")
            .run(
                "mid_circuit: {misreport_0_as_1: " + ofZero + ", misreport_1_as_0: " + ofOne + "}",
                1);
    assertThat(result.diagnoses()).isEmpty();
    EstimateAssertions.assertFinds(result, "error_rate", 0.03, 0.003);
  }
}
