package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Finding;

/** mcm-cb on noise that only the twirl makes Pauli, from the dense simulator. */
class GeneralInstrumentsTest {
  private static void assertHonest(String options, long shots, int instruments) {
    SimulatedExperiment simulation =
        new SimulatedExperiment("mcm-cb", "gadget: cnot-measure\n" + options, List.of(0, 1), shots);
    Random random = new Random(1);
    Coverage coverage = new Coverage();
    for (int seed = 0; seed < instruments; seed++) {
      GeneralInstrument truth = GeneralInstrument.random(random);
      coverage.add(simulation.run(truth.noise(), seed), truth.twirled());
    }
    coverage.assertHonest();
  }

  // Some published intervals miss 2 % of the time, so among 40 instruments one can miss 3 by
  // chance.
  @ParameterizedTest
  @CsvSource({"published,80", "tuned,40"})
  @Tag("long")
  void errorBarsHoldTheTwirledFidelities(String design, int instruments) {
    assertHonest("twirls: 16\ndesign: " + design, 60_000, instruments);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  void errorBarsHoldThemOver200InstrumentsWithTheUsualTwirls(String design) {
    assertHonest("design: " + design, 240_000, 200);
  }

  @Test
  void withoutTwirlingACoherentTurnIsMisjudged() {
    String noise = "{channels: [{after: measure, qubits: [1], acts_on: [0], axis: Z, angle: 0.1}]}";
    String options = "gadget: measure-spectator\ndesign: published\nmax_depth: 8\ntwirl: ";
    Finding.Estimate twirled =
        SimulatedExperiment.estimate(
            new SimulatedExperiment(
                    "mcm-cb", options + true + "\ntwirls: 30", List.of(0, 1), 100_000)
                .run(noise, 1),
            "error_rate");
    Finding.Estimate plain =
        SimulatedExperiment.estimate(
            new SimulatedExperiment(
                    "mcm-cb", options + false + "\ntwirls: 8", List.of(0, 1), 100_000)
                .run(noise, 1),
            "error_rate");

    double truth = Math.pow(Math.sin(0.05), 2);
    assertThat(twirled.value()).isCloseTo(truth, within(4 * twirled.standardError()));
    assertThat(plain.value()).isGreaterThan(3 * truth);
  }
}
