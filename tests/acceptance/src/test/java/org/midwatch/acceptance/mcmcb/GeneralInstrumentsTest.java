package org.midwatch.acceptance.mcmcb;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.Bench;

/** mcm-cb on noise that only the twirl makes Pauli, from the dense simulator. */
class GeneralInstrumentsTest {
  private static void assertHonest(String options, long shots, int instruments) {
    Bench bench = new Bench("mcm-cb", "gadget: cnot-measure\n" + options, List.of(0, 1), shots);
    Random random = new Random(1);
    Coverage coverage = new Coverage();
    for (int seed = 0; seed < instruments; seed++) {
      GeneralInstrument truth = GeneralInstrument.random(random);
      coverage.add(bench.run(truth.noise(), seed), truth.twirled());
    }
    coverage.assertHonest();
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  void errorBarsHoldTheTwirledFidelities(String design) {
    assertHonest("twirls: 16\ndesign: " + design, 60_000, 40);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  void errorBarsHoldThemOver200InstrumentsWithTheUsualTwirls(String design) {
    assertHonest("design: " + design, 240_000, 200);
  }
}
