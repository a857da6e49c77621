package org.midwatch.simulator.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.SimulatorHarness;
import org.midwatch.simulator.internal.noise.ThreeLevelExperiment.Extras;

/** Leakage and decay in every sampler, against the exact distributions of three-level qubits. */
class ThreeLevelAgreementTest {
  // In standard deviations, as the tests make some thousands of comparisons.
  private static final double LIMIT = 5;

  @ParameterizedTest
  @CsvSource({
    "NONE, 60, 30000",
    "CONDITIONAL_CLIFFORDS, 12, 5000",
    "CHANNELS, 15, 10000",
    "WEAK_MEASUREMENT, 12, 10000"
  })
  void randomCircuitsGiveTheDistributionOfThreeLevels(Extras extras, int circuits, int shots) {
    assertAgreement(extras, circuits, shots);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "NONE, 1000, 250000",
    "CONDITIONAL_CLIFFORDS, 100, 50000",
    "CHANNELS, 200, 50000",
    "WEAK_MEASUREMENT, 200, 50000"
  })
  void soDoManyMoreWithManyMoreShots(Extras extras, int circuits, int shots) {
    assertAgreement(extras, circuits, shots);
  }

  @ParameterizedTest
  @MethodSource("keys")
  @Tag("long")
  void aRateThatIsHalvedIsDetected(String key) {
    ChiSquare pooled = new ChiSquare(0, 0);
    for (long seed : seeds(10)) {
      ThreeLevelExperiment experiment = new ThreeLevelExperiment(seed, Extras.NONE);
      pooled = pooled.plus(compare(experiment, experiment.backend(key, 0.5), 100_000, seed));
    }
    assertThat(pooled.deviations()).isGreaterThan(LIMIT);
  }

  static List<String> keys() {
    return ThreeLevelExperiment.KEYS;
  }

  private static void assertAgreement(Extras extras, int circuits, int shots) {
    ChiSquare pooled = new ChiSquare(0, 0);
    for (long seed : seeds(circuits)) {
      ThreeLevelExperiment experiment = new ThreeLevelExperiment(seed, extras);
      ChiSquare one = compare(experiment, experiment.backend(), shots, seed);
      assertThat(one.deviations())
          .as("%s%s", experiment.backend(), experiment.program())
          .isLessThan(LIMIT);
      pooled = pooled.plus(one);
    }
    assertThat(pooled.deviations()).as(pooled.toString()).isBetween(-LIMIT, LIMIT);
  }

  private static long[] seeds(int count) {
    return new SplittableRandom(1).longs(count).toArray();
  }

  private record ChiSquare(double sum, int freedom) {
    ChiSquare plus(ChiSquare other) {
      return new ChiSquare(sum + other.sum, freedom + other.freedom);
    }

    /** By Wilson and Hilferty's cube root, which is close to normal. */
    double deviations() {
      double variance = 2.0 / (9 * freedom);
      return (Math.cbrt(sum / freedom) - 1 + variance) / Math.sqrt(variance);
    }
  }

  private static ChiSquare compare(
      ThreeLevelExperiment experiment, String backend, int shots, long seed) {
    double[] exact = experiment.distribution();
    assertThat(Arrays.stream(exact).sum()).isCloseTo(1, within(1e-9));
    ShotTable table =
        SimulatorHarness.of(backend)
            .run(Program.free(experiment.program(), ThreeLevelExperiment.BITS, shots), seed);
    int[] counts = new int[exact.length];
    for (int shot = 0; shot < shots; shot++) {
      int record = 0;
      for (int bit = 0; bit < table.bits(); bit++) {
        record |= table.isSet(shot, bit) ? 1 << bit : 0;
      }
      counts[record]++;
    }
    return chiSquare(exact, counts, shots);
  }

  /** Neighbouring records share a bin until it expects enough shots to be nearly normal. */
  private static ChiSquare chiSquare(double[] exact, int[] counts, int shots) {
    double enough = 20;
    ChiSquare total = new ChiSquare(0, -1);
    double left = shots;
    double expected = 0;
    double seen = 0;
    for (int record = 0; record < exact.length; record++) {
      expected += shots * exact[record];
      left -= shots * exact[record];
      seen += counts[record];
      if ((expected >= enough && left >= enough) || record == exact.length - 1) {
        total = total.plus(new ChiSquare(Math.pow(seen - expected, 2) / expected, 1));
        expected = 0;
        seen = 0;
      }
    }
    return total;
  }
}
