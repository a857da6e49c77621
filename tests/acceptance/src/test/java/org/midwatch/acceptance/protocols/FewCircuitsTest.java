package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.protocols.BrokenQubitsTest.errorOfTurn;
import static org.midwatch.acceptance.protocols.BrokenQubitsTest.turn;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.SiteResult;

/** Error bars under coherent noise, with the fewest circuits or shots that each protocol allows. */
@Tag("slow")
class FewCircuitsTest {
  private static final List<Integer> PAIR = List.of(0, 1);
  private static final int RUNS = 300;

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.6, 2.8})
  void thoseOfCrosstalkAndItsPhaseHold(double angle) {
    assertHonest(
        new SimulatedExperiment("crosstalk", "{measured: [1], twirls: 16}", PAIR, 30_000),
        turn("Z", angle),
        Map.of("crosstalk_error", errorOfTurn(angle), "phase", angle));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.6, 2.8})
  void thoseOfQirbHold(double angle) {
    String options = "{depths: [0, 4, 16], circuits_per_depth: %d}";
    // The decay is not quite one exponential, so the truth is that of many circuits on the twirled
    // error.
    SiteResult many =
        new SimulatedExperiment("qirb", options.formatted(2000), PAIR, 600_000)
            .run(
                "{readout: 0.01, crosstalk: [{measured: 1, spectators: [0], errors: {Z: "
                    + errorOfTurn(angle)
                    + "}}]}",
                RUNS);

    assertHonest(
        new SimulatedExperiment("qirb", options.formatted(8), PAIR, 30_000),
        turn("Z", angle),
        Map.of("layer_error", SimulatedExperiment.estimate(many, "layer_error").value()));
  }

  @Test
  void thoseOfDepumpingHold() {
    assertHonest(
        new SimulatedExperiment("depumping", "{measured: [1], depths: [0, 20, 40]}", PAIR, 150),
        "{readout: 0.005, depumping: 0.002}",
        Map.of("crosstalk_error", 0.002 * 5 / 6));
  }

  @Test
  void thoseOfTomographyHold() {
    assertHonest(
        new SimulatedExperiment("tomography", "gadget: sx", List.of(0), 4800),
        "{readout: 0.01, channels: [{after: sx, over_rotation: 0.2}]}",
        Map.of(
            "error_rate",
            errorOfTurn(0.2),
            "over_rotation",
            Math.toDegrees(0.2),
            "coherent_error",
            0.01));
  }

  /** A run that withholds a value cannot mislead, and so counts with those that hold the truth. */
  private static void assertHonest(
      SimulatedExperiment simulation, String noise, Map<String, Double> truths) {
    List<SiteResult> runs =
        IntStream.range(0, RUNS)
            .mapToObj(seed -> simulation.runAll(noise, seed))
            .map(all -> all.get(all.size() - 1))
            .toList();
    new TreeMap<>(truths)
        .forEach(
            (metric, truth) -> {
              double[] pulls =
                  runs.stream()
                      .filter(run -> run.metric(metric).isPresent())
                      .mapToDouble(run -> Math.abs(EstimateAssertions.pull(run, metric, truth)))
                      .toArray();
              long missed = Arrays.stream(pulls).filter(pull -> pull > 1.96).count();
              long far = Arrays.stream(pulls).filter(pull -> pull > 3).count();
              System.out.printf(
                  Locale.ROOT,
                  "%s = %.4g: %d values in %d runs, %d beyond 1.96 error bars, %d beyond 3%n",
                  metric,
                  truth,
                  pulls.length,
                  RUNS,
                  missed,
                  far);
              assertThat(pulls).isNotEmpty();
              assertThat((double) missed).as(metric).isLessThan(most(0.05));
              assertThat((double) far).as(metric).isLessThan(most(0.005));
            });
  }

  private static double most(double share) {
    return RUNS * share + 3 * Math.sqrt(RUNS * share * (1 - share));
  }
}
