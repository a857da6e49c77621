package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

/** Leakage is named, or leaves the error rate right, and nothing else is taken for it. */
class LeakageTest {
  private static final Map<Integer, SimulatedExperiment> BY_DEPTH = new ConcurrentHashMap<>();

  private static SimulatedExperiment simulation(int depth) {
    return BY_DEPTH.computeIfAbsent(
        depth,
        key ->
            new SimulatedExperiment(
                "mcm-cb",
                "{gadget: cnot-measure, max_depth: " + depth + "}",
                List.of(0, 1),
                25_000));
  }

  /** Misreports of 1 % on average, times a factor, with decay before and after the reading. */
  private static String noise(double leakageFromOne, int factor) {
    return "{readout: 0.01, mid_circuit: {misreport_0_as_1: "
        + 0.005 * factor
        + ", misreport_1_as_0: "
        + 0.015 * factor
        + ", decay_before: 0.004, decay_after: 0.004, seepage: 0.05, leakage_from_1: "
        + leakageFromOne
        + "}}";
  }

  private static double firstError(double leakageFromOne) {
    return 1 - 0.99 * 0.998 * 0.998 * (1 - leakageFromOne / 2);
  }

  private static void assertNamedOrRight(int depth) {
    for (double leakage : new double[] {0.001, 0.003, 0.01}) {
      SiteResult result = simulation(depth).run(noise(leakage, 1), 1);
      assertThat(result.metric("error_rate")).isPresent();
      if (leakage < 0.01 && result.diagnoses().isEmpty()) {
        assertThat(EstimateAssertions.pull(result, "error_rate", firstError(leakage)))
            .isBetween(-3.0, 3.0);
      } else {
        assertThat(FaultyQubitFixtures.diagnoses(result)).isEqualTo("leakage [1]");
        assertThat(result.diagnoses().get(0).advice()).contains("instrument");
      }
    }
  }

  @Test
  void leakageIsNamedOrLeavesTheFirstErrorRight() {
    assertNamedOrRight(4);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {12, 48})
  void andSoAtGreaterDepths(int depth) {
    assertNamedOrRight(depth);
  }

  @Test
  void decayInReadoutIsNoLeakage() {
    SiteResult result = simulation(4).run(noise(0, 1), 1);
    assertThat(result.diagnoses()).isEmpty();
    EstimateAssertions.assertFinds(result, "error_rate", firstError(0), 0.001);
  }

  @Test
  void aLeakedQubitThatReadsZeroIsNamedToo() {
    SiteResult result =
        FaultyQubitFixtures.mcmCb("cnot-measure", "published")
            .run(
                "mid_circuit: {misreport: 0.01, leakage_from_1: 0.01, seepage: 0.05,"
                    + " leaked_reads_1: 0}",
                1);
    assertThat(FaultyQubitFixtures.diagnoses(result)).isEqualTo("leakage [1]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mid_circuit: {decay_before: 0.1, decay_after: 0.1, misreport_1_as_0: 0.1}",
        "channels: [{before: measure, qubits: [1], axis: X, angle: 0.4}]",
        "{mid_circuit: {misreport: 0.02}, channels: [{after: x, over_rotation: 0.2}]}"
      })
  void noiseWithinTwoLevelsIsNotNamed(String noise) {
    assertThat(FaultyQubitFixtures.mcmCb("cnot-measure", "tuned").run(noise, 1).diagnoses())
        .isEmpty();
  }

  @Test
  void equalOutcomesWithoutATwirlAreNoLeakage() {
    SimulatedExperiment untwirled =
        new SimulatedExperiment(
            "mcm-cb",
            "{gadget: measure, design: published, twirl: false, twirls: 40}",
            List.of(0),
            40_000);
    assertThat(untwirled.run("mid_circuit: {flip_after: 0.02, misreport: 0.05}", 1).diagnoses())
        .isEmpty();
  }

  @Test
  void aDoublingOfMisreportsStandsOutFromTheRepeatabilityOfALeakingQubit() {
    SimulatedExperiment simulation = FaultyQubitFixtures.mcmCb("cnot-measure", "tuned");
    Finding.Estimate before =
        SimulatedExperiment.estimate(simulation.run(noise(0.01, 1), 1), "error_rate");
    Finding.Estimate after =
        SimulatedExperiment.estimate(simulation.run(noise(0.01, 2), 2), "error_rate");
    assertThat(before.standardError()).isGreaterThan(3 * before.repeatability());
    assertThat(after.value() - before.value())
        .isGreaterThan(5 * Math.hypot(before.repeatability(), after.repeatability()));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"4,100", "12,100", "48,40"})
  void repeatabilityIsTheScatterBetweenRunsOfALeakingQubit(int depth, int runs) {
    SummaryStatistics values = new SummaryStatistics();
    SummaryStatistics claimed = new SummaryStatistics();
    int named = 0;
    for (int seed = 0; seed < runs; seed++) {
      SiteResult result = simulation(depth).run(noise(0.01, 1), seed);
      values.addValue(SimulatedExperiment.estimate(result, "error_rate").value());
      claimed.addValue(SimulatedExperiment.estimate(result, "error_rate").repeatability());
      named += result.diagnoses().size();
    }
    System.out.printf(
        Locale.ROOT,
        "depth %d: named in %d of %d, mean %.5f, scatter %.5f, repeatability %.5f%n",
        depth,
        named,
        runs,
        values.getMean(),
        values.getStandardDeviation(),
        claimed.getMean());
    assertThat(named).isGreaterThanOrEqualTo(runs * 95 / 100);
    assertThat(values.getStandardDeviation() / claimed.getMean())
        .isCloseTo(1, within(3 / Math.sqrt(2.0 * runs)));
  }

  @Tag("slow")
  @Test
  void aHealthyDeviceOf164SitesHasNoDiagnosis(@TempDir Path folder) {
    CliHarness cli = new CliHarness(folder);
    String sites =
        IntStream.range(0, 164)
            .mapToObj(site -> List.of(2 * site, 2 * site + 1))
            .toList()
            .toString();
    Path plan =
        cli.write(
            "plan.yaml",
            """
            backend: {provider: simulator, qubits: 328, noise: %s}
            experiments:
              - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: %s, spacing: 0, twirls: 8, rough_error: 1.5%%, shots: 10000}
            """
                .formatted(noise(0, 1), sites));
    assertThat(
            IntStream.range(0, 20)
                .filter(
                    seed ->
                        !cli.json("run", plan, "--seed", seed)
                            .expecting(0)
                            .json()
                            .path("diagnoses")
                            .isEmpty())
                .count())
        .isLessThanOrEqualTo(1);
  }
}
