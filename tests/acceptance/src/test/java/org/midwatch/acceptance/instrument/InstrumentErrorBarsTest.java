package org.midwatch.acceptance.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.acceptance.mcmcb.Coverage;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

class InstrumentErrorBarsTest {
  private static SimulatedExperiment simulation(String options, long shots) {
    return new SimulatedExperiment("instrument", options, List.of(0), shots);
  }

  private static void assertHonest(int dimension, String options, long shots, int instruments) {
    SimulatedExperiment simulation = simulation("dimension: " + dimension + "\n" + options, shots);
    Random random = new Random(1);
    Coverage coverage = new Coverage();
    for (int seed = 0; seed < instruments; seed++) {
      ShiftRates truth = ShiftRates.random(dimension, random);
      // A leakage of 0 is on its bound, where an error bar can only miss on one side.
      coverage.add(
          simulation.run(truth.noise(), seed),
          truth::truth,
          metric -> !metric.name().equals("leakage"));
    }
    coverage.assertHonest();
  }

  @Test
  void errorBarsHoldTheTruthOfRandomInstruments() {
    assertHonest(2, "max_depth: 16\ntwirls: 40", 2000, 200);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 250", "2, 20000", "3, 5000"})
  void theyHoldItForTheUsualSequence(int dimension, int shots) {
    assertHonest(dimension, "", shots, 400);
  }

  @Test
  void twirlingAveragesOverTheStatesWhichALoneStateHides() {
    String damped = "{channels: [{before: measure, damping: 0.04}]}";
    Finding.Estimate twirled =
        SimulatedExperiment.estimate(
            simulation("max_depth: 20", 4000).run(damped, 1), "error_rate");
    SiteResult plain = simulation("max_depth: 20\ntwirl: false", 4000).run(damped, 1);

    assertThat(twirled.value()).isCloseTo(0.02, within(4 * twirled.standardError()));
    assertThat(SimulatedExperiment.estimate(plain, "error_rate").value()).isZero();
    assertThat(SimulatedExperiment.estimate(plain, "error_rate").standardError()).isPositive();
    assertThat(plain.notes().toString()).contains("state 0 alone");
  }

  @Test
  void aRateThatFitsBelowZeroStillGetsAnIntervalAsWideAsItsNoise() {
    SimulatedExperiment simulation = simulation("max_depth: 10\ntwirls: 20", 400);
    for (int seed = 0; seed < 60; seed++) {
      Finding flips =
          simulation
              .run("{mid_circuit: {misreport: 0.05}}", seed)
              .metric("error:01")
              .orElseThrow()
              .finding();

      // One flip among the 3,200 triples of outcomes could have been missed.
      assertThat(((Finding.Range) flips).high()).isGreaterThan(1.0 / 3200);
    }
  }

  @Test
  void leakageIsNamedAndDoesNotCountAsMisreports() {
    SiteResult result =
        simulation("twirls: 40", 20_000).run("{mid_circuit: {misreport: 0.01, leakage: 0.001}}", 1);
    Finding.Estimate misreports = SimulatedExperiment.estimate(result, "error:11");

    assertThat(result.fitPValue().orElseThrow()).isLessThan(1e-4);
    assertThat(result.diagnoses())
        .extracting(Diagnosis::kind)
        .containsExactly(Diagnosis.Kind.LEAKAGE);
    assertThat(misreports.value()).isCloseTo(0.01, within(3 * misreports.standardError()));
    assertThat(misreports.standardError()).isLessThan(2e-4);
  }
}
