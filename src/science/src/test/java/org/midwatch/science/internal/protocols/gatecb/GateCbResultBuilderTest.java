package org.midwatch.science.internal.protocols.gatecb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.TrueNoise;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.cycleanalysis.ExactMeans;
import org.midwatch.science.internal.engines.cycleanalysis.SiteFit;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** On exact means, where every figure has a closed form. */
class GateCbResultBuilderTest {
  private static final Map<String, String> SOURCES =
      Map.of("ladder", "qubit[3] q; h q[0]; cx q[0], q[1]; cx q[1], q[2]; s q[2];");
  private static final List<Double> PERFECT = List.of(0.0, 0.0, 0.0);

  /** The member of a set with the place i has the error rate (i + 1) %. */
  private static double[] rates(PatternGraph graph) {
    return IntStream.range(0, graph.gadgets().size())
        .mapToObj(
            member ->
                TrueNoise.randomRates(graph.gadgetOf(0).labels(), 0.01 * (member + 1), member))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] fidelities(PatternGraph graph) {
    return Arrays.stream(graph.rates(rates(graph)))
        .map(value -> value * graph.perGadget())
        .toArray();
  }

  private static SiteFit fit(String options, List<Double> preparation, double readout) {
    return ExactMeans.fit(
        new GateCb(), options, SOURCES, GateCbResultBuilderTest::fidelities, preparation, readout);
  }

  private static SiteResult read(SiteFit fit) {
    return new GateCbResultBuilder(fit, List.of(7, 8, 9).subList(0, fit.layout().graph().qubits()))
        .result();
  }

  private static List<String> labels(SiteResult result, String kind) {
    return result.metrics().stream()
        .filter(metric -> metric.name().startsWith(kind + ":"))
        .map(Metric::label)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "cnot,8",
    "cz,8",
    "swap,6",
    "ecr,8",
    "sx,0",
    "ladder,44",
    "'[cnot, swap]',14",
    "'[h, x, sx]',0"
  })
  void anyGateOrSetIsLearnedAsFarAsItCanBe(String gadget, int unlearnable) {
    SiteFit fit =
        fit("{max_depth: 16, gadget: " + gadget + "}", List.of(0.003, 0.006, 0.002), 0.02);
    PatternGraph graph = fit.layout().graph();
    SiteResult result = read(fit);
    assertThat(result.complete()).isTrue();
    assertThat(result.notes()).isEmpty();
    double[] fidelities = fidelities(graph);
    double[] rates = rates(graph);
    for (int edge : graph.edges(candidate -> !graph.isTrivial(candidate))) {
      ExactMeans.assertHolds(result, "fidelity:" + graph.label(edge), fidelities[edge], 1e-9);
      ExactMeans.assertHolds(result, "error:" + graph.label(edge), rates[edge], 2e-5);
    }
    for (String cycle : labels(result, "cycle")) {
      ExactMeans.assertHolds(
          result, "cycle:" + cycle, new Notation(graph).product("", cycle).value(fidelities), 1e-9);
    }
    assertThat(ExactMeans.value(result, "error_rate"))
        .isCloseTo(0.01 * (graph.gadgets().size() + 1) / 2, within(2e-5));
    assertThat(
            result.metrics().stream()
                .filter(
                    metric ->
                        metric.name().startsWith("fidelity:")
                            && metric.finding() instanceof Finding.Range))
        .hasSize(unlearnable);
  }

  @Test
  void aSetLearnsOneCycleThatNeitherGateHasAlone() {
    SiteResult result = read(fit("{gadget: [cnot, swap], methods: interleaved}", PERFECT, 0.02));
    assertThat(labels(result, "cycle"))
        .hasSize(30 - 2)
        .anyMatch(cycle -> cycle.contains("cnot") && cycle.contains("swap"));
    assertThat(labels(result, "intercept_fidelity")).isEmpty();
    ExactMeans.assertHolds(result, "error_rate:cnot", 0.01, 2e-5);
    ExactMeans.assertHolds(result, "error_rate:swap", 0.02, 2e-5);
  }

  @Test
  void theStandardMethodFindsTheOrbitsAndTheErrorRateButNoRegion() {
    SiteFit fit = fit("{gadget: cnot, methods: standard}", PERFECT, 0.02);
    SiteResult result = read(fit);
    assertThat(labels(result, "cycle"))
        .containsExactly("IX", "IY ZY", "IZ ZZ", "XI XX", "XY YZ", "XZ YY", "YI YX", "ZI", "ZX");
    assertThat(labels(result, "fidelity")).containsExactly("IX", "ZI", "ZX");
    ExactMeans.assertHolds(result, "error_rate", 0.01, 2e-5);
    assertThat(result.complete()).isTrue();
    assertThat(result.notes()).isEmpty();
    assertThat(fit.model()).isEmpty();
    assertThat(result.figures()).noneMatch(Figure.Plane.class::isInstance);
  }

  @ParameterizedTest
  @CsvSource({"0,0,0.2", "0.01,0.03,0.2", "0.01,0.03,0"})
  void anInterceptIsTheFidelityTimesTheRatioOfItsPreparations(
      double control, double target, double readout) {
    SiteFit fit = fit("{gadget: cnot, methods: intercept}", List.of(control, target), readout);
    Labels labels = fit.layout().graph().gadgetOf(0).labels();
    double[] fidelities = fidelities(fit.layout().graph());
    SiteResult result = read(fit);
    assertThat(labels(result, "intercept_fidelity")).hasSize(8);
    Map.of(
            "IZ",
            1 - 2 * control,
            "ZY",
            1 / (1 - 2 * control),
            "XI",
            1 - 2 * target,
            "XX",
            1 / (1 - 2 * target))
        .forEach(
            (label, ratio) ->
                ExactMeans.assertHolds(
                    result,
                    "intercept_fidelity:" + label,
                    ratio * fidelities[labels.parse(label).orElseThrow()],
                    1e-9));
  }

  @Test
  void onlyTheBadlyPreparedQubitGetsALowerBoundAndItIsOne() {
    SiteResult result = read(fit("gadget: cnot", List.of(0.0, 0.02), 0.05));
    assertThat(labels(result, "preparation_error_bound")).containsExactly("8");
    assertThat(ExactMeans.value(result, "preparation_error_bound:8")).isBetween(0.015, 0.02);
    ExactMeans.assertHolds(result, "preparation_error:7", 0, 0);
    ExactMeans.assertHolds(result, "preparation_error:8", 0.02, 0);
  }
}
