package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.ibm.IbmProviderFactory;
import org.midwatch.science.protocol.Design;

/** The tuned design against the published one, at the same depth and the same shots. */
@Tag("slow")
class DesignGainTest {
  private static final int REPEATS = 200;
  private static final String CYCLES =
      "cycles: [Z00, X01, X11, Y01, Y11, I11 Z11, Z01 X00, Z01 X10, Z01 Y00, Z01 Y10, Z10 Z01 I11,"
          + " I01 Z10 Z01 I10]";

  /** The summed variance of the cycles, and what the circuits would cost on IBM. */
  private record Study(double variance, double qpuSeconds) {}

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"12, 3.5", "48, 4"})
  void theTunedDesignNeedsFewerShotsAndLessQpuTime(int depth, double leastGain) {
    Study published = repeat("published", depth);
    Study tuned = repeat("tuned", depth);
    double inShots = published.variance() / tuned.variance();
    double inSeconds = inShots * published.qpuSeconds() / tuned.qpuSeconds();
    System.out.printf(
        Locale.ROOT, "depth %d: gain %.2f in shots, %.2f in QPU time%n", depth, inShots, inSeconds);
    assertThat(inShots).isGreaterThanOrEqualTo(leastGain);
    // Half of the published design's shots have no round, so its shots are the cheaper.
    assertThat(inSeconds).isBetween(3.0, inShots);
  }

  private Study repeat(String design, int depth) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "mcm-cb",
            "gadget: cnot-measure\ndesign: %s\nmax_depth: %s\n%s".formatted(design, depth, CYCLES),
            List.of(0, 1),
            240_000);
    Coverage coverage = new Coverage();
    for (int seed = 0; seed < REPEATS; seed++) {
      coverage.add(
          simulation.run(CnotMeasureNoise.EXAMPLE.noise(0.005, 0.005), seed),
          CnotMeasureNoise.EXAMPLE);
    }
    Study study = new Study(coverage.summedCycleVariance(), qpuSeconds(simulation.design()));
    double predicted = simulation.design().expectedError().orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%s at depth %d: variance %.3g, %.1f QPU s; error_rate scatters by %.3g, predicted %.3g%n",
        design,
        depth,
        study.variance(),
        study.qpuSeconds(),
        coverage.scatter("error_rate"),
        predicted);
    coverage.assertHonest();
    assertThat(coverage.worstBias()).isLessThan(0.25);
    assertThat(predicted).isCloseTo(coverage.scatter("error_rate"), withinPercentage(20));
    return study;
  }

  /** On the generic Heron of a dry run, without the job's own charge. */
  private double qpuSeconds(Design design) {
    try (Provider ibm =
        new IbmProviderFactory()
            .create(
                Document.of("backend", "device: ibm_kingston").root(),
                new Surroundings(
                    Map.of(), folder, folder, Clock.systemUTC(), warning -> {}, expiry -> {}))) {
      Target target = ibm.offlineTarget();
      return IntStream.range(0, design.circuitCount())
          .mapToDouble(
              circuit ->
                  target.lower(design.circuit(circuit, 0).circuit(), design.shots(circuit)).cost())
          .sum();
    }
  }
}
