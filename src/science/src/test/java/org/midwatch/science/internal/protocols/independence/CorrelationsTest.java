package org.midwatch.science.internal.protocols.independence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.science.TrueNoise;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.cycleanalysis.ExactMeans;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

/** On exact means, where every figure has a closed form. */
class CorrelationsTest {
  private static SiteResult analyse(String options, Function<Labels, double[]> rates) {
    return new IndependenceResultBuilder(
            ExactMeans.fit(
                new Independence(),
                options,
                Map.of(),
                graph ->
                    graph.gadgetOf(0).labels().fidelities(rates.apply(graph.gadgetOf(0).labels())),
                List.of(0.004, 0.007),
                0.02))
        .result(List.of());
  }

  private static double pValue(SiteResult result) {
    return ((Finding.PValue) result.metric("p_value").orElseThrow().finding()).value();
  }

  /** The errors of two halves that know nothing of each other. */
  private static double[] independent(Labels labels, String measuring, String preparing) {
    double[] first = TrueNoise.rates(labels, measuring);
    double[] second = TrueNoise.rates(labels, preparing);
    double[] rates = new double[labels.count()];
    for (int one = 0; one < rates.length; one++) {
      for (int other = 0; other < rates.length; other++) {
        rates[one ^ other] += first[one] * second[other];
      }
    }
    return rates;
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "published"})
  void theExampleHasItsKnownCorrelationsAndNoFactors(String design) {
    SiteResult result =
        analyse(
            "{gadget: cnot-measure, design: " + design + "}",
            labels -> TrueNoise.rates(labels, TrueNoise.EXAMPLE));
    Map.of("I", 0.008007, "X", 0.004845, "Y", 0.004854, "Z", 0.006442)
        .forEach(
            (letter, known) ->
                assertThat(ExactMeans.value(result, "correlation:" + letter))
                    .isCloseTo(known, within(0.5e-6)));
    assertThat(pValue(result)).isLessThan(1e-15);
    assertThat(result.metrics()).noneMatch(metric -> metric.name().contains("measurement"));
  }

  @Test
  void independentHalvesPassAndTheirFactorsHoldTheTruth() {
    SiteResult result =
        analyse(
            "{gadget: cnot-measure, design: published}",
            labels -> independent(labels, "I10 .004 X10 .001 Z00 .003", "I01 .006 Y01 .002"));
    Stream.of("I", "X", "Y", "Z")
        .forEach(letter -> ExactMeans.assertHolds(result, "correlation:" + letter, 0, 1e-9));
    assertThat(pValue(result)).isGreaterThan(0.5);
    Map.of(
            "measurement_error",
            0.005,
            "repreparation_error",
            0.008,
            "measurement_fidelity:I10",
            1 - 2 * 0.005,
            "measurement_fidelity:Z00",
            (1 - 2 * 0.001) * (1 - 2 * 0.002),
            "repreparation_fidelity:I01",
            1 - 2 * 0.008,
            "repreparation_fidelity:Z01",
            (1 - 2 * 0.006) / (1 - 2 * 0.002))
        .forEach((name, truth) -> ExactMeans.assertHolds(result, name, truth, 1e-9));
    assertThat(result.metric("measurement_error").orElseThrow().finding())
        .isInstanceOf(Finding.Range.class);
  }

  @Test
  void twoMeasuredQubitsShowWhichOnesAreCorrelated() {
    // The first flips before exactly when the second flips after.
    SiteResult result =
        analyse(
            "{gadget: bell-measure, design: published}",
            labels -> TrueNoise.rates(labels, "1001 .01"));
    assertThat(result.metrics().stream().filter(metric -> metric.name().startsWith("correlation:")))
        .hasSize(9);
    ExactMeans.assertHolds(result, "correlation:1001", -2 * Math.log(0.98), 1e-9);
    ExactMeans.assertHolds(result, "correlation:0110", 0, 1e-9);
    ExactMeans.assertHolds(result, "correlation:1010", 0, 1e-9);
  }

  @Test
  void aLoneMeasurementHasOneCorrelation() {
    SiteResult result =
        analyse("gadget: measure", labels -> TrueNoise.rates(labels, "01 .022 10 .008 11 .010"));
    ExactMeans.assertHolds(result, "correlation:I", Math.log(0.94 / (0.936 * 0.964)), 1e-9);
  }
}
