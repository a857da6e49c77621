package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** A turn of the spectator gives right values with honest errors, or none and its name. */
class RotationTest {
  private static void assertCyclesRight(SiteResult result, char axis, double angle) {
    for (Metric cycle : FaultyQubitFixtures.cycles(result)) {
      EstimateAssertions.assertFinds(
          result, cycle.name(), FaultyQubitFixtures.cycleUnderTurn(cycle, axis, angle), 0.1);
    }
  }

  @ParameterizedTest
  @CsvSource({"tuned,1.6", "tuned,2.8", "published,1.6", "published,2.8", "published,3.14159"})
  void aTurnAboutZIsNamedAndLeavesTheChecksErrorRate(String design, double angle) {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", design)
            .run(FaultyQubitFixtures.turn('Z', angle), 1);
    assertThat(FaultyQubitFixtures.diagnoses(result)).isEqualTo("rotation [0, 1]");
    assertThat(result.complete()).isFalse();
    EstimateAssertions.assertFinds(result, "error_rate", 0.01, 0.002);
    assertThat(FaultyQubitFixtures.cycles(result)).hasSize(4);
    assertCyclesRight(result, 'Z', angle);
    assertThat(result.notes()).singleElement().asString().doesNotContain("max_depth");
  }

  @ParameterizedTest
  @CsvSource({
    "cnot-measure,tuned,X,2.2",
    "cnot-measure,published,Y,3.14159",
    "measure-spectator,published,X,1.6",
    "measure-spectator,published,Z,3.14159"
  })
  void anErrorRateThatDependsOnTheSignIsWithheld(
      String gadget, String design, char axis, double angle) {
    SiteResult result =
        FaultyQubitFixtures.mcmCb(gadget, design).run(FaultyQubitFixtures.turn(axis, angle), 1);
    assertThat(FaultyQubitFixtures.diagnoses(result)).isEqualTo("rotation [0, 1]");
    assertThat(result.metric("error_rate")).isEmpty();
    assertCyclesRight(result, axis, angle);
  }

  @Test
  void evenDepthsDoNotHideAGateThatTurnsByPi() {
    SiteResult pair =
        FaultyQubitFixtures.simulation("gate-cb", "gadget: cz, methods: standard")
            .run("channels: [{after: cz, qubits: [0, 1], axis: IZ, angle: 3.1}]", 1);
    assertThat(FaultyQubitFixtures.diagnoses(pair)).isEqualTo("rotation [1]");
    assertThat(pair.metric("error_rate")).isEmpty();
  }

  @Test
  void strongDephasingIsNoRotation() {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", "tuned")
            .run("crosstalk: [{measured: 1, spectators: [0], errors: {Z: 0.45}}]", 1);
    assertThat(result.diagnoses()).isEmpty();
  }

  @Test
  void cyclesThatShareATurnShareItsScatterAndNoOthersDo() {
    // Over 12 rounds, cos(Σ ±0.2) has a mean of 0.785 and a standard deviation of 0.26.
    double trueError = 0.26 / Math.sqrt(8) / 0.785 / 12;
    for (int seed = 0; seed < 4; seed++) {
      SiteResult result =
          FaultyQubitFixtures.mcmCb("cnot-measure", "published")
              .run(FaultyQubitFixtures.turn('Z', 0.2), seed);
      for (String cycle : List.of("X01", "X11", "Y01", "Y11")) {
        assertThat(SimulatedExperiment.estimate(result, "cycle:" + cycle).standardError())
            .isGreaterThan(trueError / 2);
      }
      assertThat(result.diagnoses()).isEmpty();
      assertCyclesRight(result, 'Z', 0.2);
      assertThat(SimulatedExperiment.estimate(result, "error_rate").standardError())
          .isLessThan(0.0015);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"tuned", "published"})
  void withEightTwirlsErrorBarsHoldOver200Repeats(String design) {
    List<Double> pulls = new ArrayList<>();
    for (int seed = 0; seed < 200; seed++) {
      SiteResult result =
          FaultyQubitFixtures.mcmCb("cnot-measure", design)
              .run(FaultyQubitFixtures.turn('Z', 0.2), seed);
      assertThat(result.diagnoses()).isEmpty();
      FaultyQubitFixtures.cycles(result)
          .forEach(
              cycle ->
                  pulls.add(
                      Math.abs(
                          EstimateAssertions.pull(
                              result,
                              cycle.name(),
                              FaultyQubitFixtures.cycleUnderTurn(cycle, 'Z', 0.2)))));
    }
    assertThat(pulls).hasSize(2400);
    assertHonest(design, pulls);
  }

  @Tag("slow")
  @Test
  void andThoseOfAGateThatTurnsItsControl() {
    List<Double> pulls = new ArrayList<>();
    for (int seed = 0; seed < 100; seed++) {
      SiteResult result =
          FaultyQubitFixtures.simulation("gate-cb", "gadget: cnot, max_depth: 12")
              .run(
                  "{readout: 0.01, two_qubit: 0.0075, channels: [{after: cx, qubits: [0, 1], axis:"
                      + " ZI, angle: 0.2}]}",
                  seed);
      for (Metric cycle : FaultyQubitFixtures.cycles(result)) {
        double turned =
            Stream.of(cycle.label().split(" ", -1))
                .mapToInt(label -> label.matches("[XY].") ? 1 : 0)
                .average()
                .orElseThrow();
        pulls.add(
            Math.abs(
                EstimateAssertions.pull(
                    result, cycle.name(), 0.992 * Math.pow(Math.cos(0.2), turned))));
      }
    }
    assertHonest("gate-cb", pulls);
  }

  @Tag("slow")
  @Test
  void andThoseOfTheCorrelations() {
    List<Double> pulls = new ArrayList<>();
    for (int seed = 0; seed < 150; seed++) {
      SiteResult result =
          FaultyQubitFixtures.simulation("independence", "gadget: cnot-measure")
              .run(FaultyQubitFixtures.turn('Z', 0.2), seed);
      for (String letter : List.of("I", "X", "Y", "Z")) {
        pulls.add(
            Math.abs(
                EstimateAssertions.pull(result, "correlation:" + letter, -2 * Math.log(0.98))));
      }
    }
    assertHonest("independence", pulls);
  }

  private static void assertHonest(String study, List<Double> pulls) {
    double coverage = (double) pulls.stream().filter(pull -> pull <= 1.96).count() / pulls.size();
    long outliers = pulls.stream().filter(pull -> pull > 3).count();
    System.out.printf(
        Locale.ROOT,
        "%s: coverage %.3f of %d, %d beyond 3, worst %.1f%n",
        study,
        coverage,
        pulls.size(),
        outliers,
        Collections.max(pulls));
    assertThat(coverage).isBetween(0.92, 0.98);
    assertThat(outliers).isLessThanOrEqualTo(pulls.size() / 200);
  }
}
