package org.midwatch.science.internal.protocols.gatecb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.gauge.LearnedNoise;
import org.midwatch.science.internal.engines.parityfit.ParityFit;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.testing.Prerequisites;

/** Chen et al.'s fidelities of a CNOT on ibmq_montreal, through the product's own fit and gauge. */
class MontrealTest {
  private static final Gadget CNOT = BuiltInGadget.CNOT.gadget();
  private static final PatternGraph GRAPH = PatternGraph.of(CNOT);
  private static final Notation NOTATION = new Notation(GRAPH);
  private static final double COUNTLESS = 1e15;

  /** With noise after the gate, and an error of 0 if none was stated. */
  private record Row(String method, String paulis, double fidelity, double error) {
    boolean isPair() {
      return paulis.contains(" ");
    }

    Row exactly(double value) {
      return new Row(method, paulis, value, 0);
    }
  }

  private static Stream<List<String>> cells(String file) {
    try {
      return Files.readAllLines(Prerequisites.shared("data/hardware/" + file)).stream()
          .skip(1)
          .map(line -> List.of(line.split(",", -1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Row> rows(String method) {
    return cells("montreal_cnot_cb.csv")
        .map(
            row ->
                new Row(
                    row.get(0),
                    row.get(1),
                    Double.parseDouble(row.get(4)),
                    row.get(5).isEmpty() ? 0 : Double.parseDouble(row.get(5))))
        .filter(row -> row.method().equals(method))
        .toList();
  }

  private static Row row(String method, String paulis) {
    return rows(method).stream()
        .filter(row -> row.paulis().equals(paulis))
        .findFirst()
        .orElseThrow();
  }

  private static double expected(String quantity) {
    return cells("montreal_cnot_expected.csv")
        .filter(row -> row.get(0).equals(quantity))
        .mapToDouble(row -> Double.parseDouble(row.get(2)))
        .findFirst()
        .orElseThrow();
  }

  private static int edge(String label) {
    return CNOT.labels().parse(label).orElseThrow();
  }

  /** Each row becomes one lap of its cycle, with the shots that give it its stated error. */
  private static LearnedNoise learn(List<Row> rows) {
    List<ParityTally> tallies = new ArrayList<>();
    for (Row row : rows) {
      List<Integer> lap = NOTATION.product("", row.paulis()).multiplied();
      // The start pattern is left empty, because the published fits have removed SPAM.
      ParityTally tally = new ParityTally(0, List.of(new Parity(0, lap, List.of(), false)));
      double mean = Math.pow(row.fidelity(), lap.size());
      double error = lap.size() * mean * row.error() / row.fidelity();
      tally.add(Math.min(COUNTLESS, (1 - mean * mean) / (error * error)), parity -> mean);
      tallies.add(tally);
    }
    return new LearnedNoise(
        GRAPH,
        CycleBasis.of(GRAPH).directed(),
        new ParityFit(GRAPH.edgeCount(), GRAPH.edgeCount(), tallies),
        pattern -> Optional.empty());
  }

  /**
   * The lone fidelities as the authors took them, with these pairs; all as if exact, as they did.
   */
  private static LearnedNoise withPairs(Stream<Row> pairs) {
    Stream<Row> lone =
        rows("interleaved").stream()
            .filter(row -> !row.isPair())
            .map(
                row ->
                    row.exactly(
                        Stream.concat(
                                Stream.of(row),
                                rows("standard").stream()
                                    .filter(other -> other.paulis().equals(row.paulis())))
                            .mapToDouble(Row::fidelity)
                            .average()
                            .orElseThrow()));
    return learn(Stream.concat(lone, pairs.map(row -> row.exactly(row.fidelity()))).toList());
  }

  /** The thirteen numbers that the authors drew their region from. */
  private static LearnedNoise authorsChoice() {
    return withPairs(
        Stream.concat(
            Stream.of(row("standard", "XI XX"), row("standard", "IZ ZZ")),
            rows("interleaved").stream().filter(Row::isPair)));
  }

  private static InterceptEstimator intercepts(LearnedNoise noise) {
    Row row = row("intercept", "IZ");
    return new InterceptEstimator(
        GRAPH,
        noise,
        edge ->
            Optional.of(new Finding.Estimate(row.fidelity(), row.error()))
                .filter(found -> edge == edge("IZ")));
  }

  private static Optional<Finding.Estimate> rate(LearnedNoise noise, int error) {
    return noise.find(GRAPH.rateSum(Set.of(error))).map(Finding.Estimate.class::cast);
  }

  @Test
  void theFeasibleRegionHasItsKnownEdges() {
    LearnedNoise noise = authorsChoice();
    Figure.Plane plane =
        (Figure.Plane) FeasibleRegion.figure(GRAPH, noise, intercepts(noise)).orElseThrow();
    // The paper puts the noise before the gate, where these two are XX and ZZ.
    assertThat(List.of(plane.acrossAxis(), plane.upAxis()))
        .containsExactly("fidelity XI", "fidelity IZ");
    Map.<String, ToDoubleFunction<Figure.Corner>>of(
            "XX", Figure.Corner::across, "ZZ", Figure.Corner::up)
        .forEach(
            (name, axis) -> {
              DoubleSummaryStatistics ends =
                  plane.region().stream().mapToDouble(axis).summaryStatistics();
              assertThat(1 - ends.getMax())
                  .isCloseTo(expected("1-lambda_" + name + "_min_exact"), within(1e-7));
              assertThat(1 - ends.getMin())
                  .isCloseTo(expected("1-lambda_" + name + "_max_exact"), within(1e-7));
            });
  }

  @Test
  void theInterceptBoundsTheControlsPreparationErrorAsPublished() {
    List<Metric> metrics = intercepts(authorsChoice()).preparation(0, 0);
    assertThat(metrics.get(1).name()).isEqualTo("preparation_error_bound:0");
    Finding.Estimate bound = (Finding.Estimate) metrics.get(1).finding();
    assertThat(bound.value()).isCloseTo(0.0061, within(0.00005));
    double ratio = 1 - 2 * bound.value();
    assertThat(ratio).isCloseTo(expected("sp_ratio_upper_bound_exact_region"), within(1e-7));
    assertThat(2 * bound.standardError()).isCloseTo(expected("sp_ratio_error"), within(1e-6));
    // The paper turns the ratio into a rate by (1/ratio - 1)/2, which agrees to first order.
    assertThat(bound.standardError() / (ratio * ratio))
        .isCloseTo(expected("sp_bitflip_error"), within(5e-6));
  }

  @Test
  void eachMethodGivesItsPublishedProcessInfidelity() {
    Stream.of("standard", "interleaved")
        .forEach(
            method ->
                assertThat(1 - rate(learn(rows(method)), 0).orElseThrow().value())
                    .isCloseTo(expected("process_infidelity_" + method), within(1e-7)));
    assertThat(rate(learn(rows("standard")), 0).orElseThrow().standardError())
        .isCloseTo(expected("process_fidelity_error_standard"), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"II", "IX", "ZI", "ZX", "YY", "XZ", "YZ", "XY"})
  void theLearnableRatesAreThePublishedOnes(String before) {
    int after = CNOT.labels().of(CNOT.throughGates(PauliString.parse(before))::at, 0, 0);
    // The pairs of one method enter with equal signs, and so determine the rate.
    Finding.Estimate found =
        Stream.of("standard", "interleaved")
            .map(
                method ->
                    withPairs(
                        rows(method).stream()
                            .filter(
                                row ->
                                    row.isPair()
                                        && !Set.of("XZ YY", "XY YZ").contains(row.paulis()))))
            .flatMap(noise -> rate(noise, after).stream())
            .findFirst()
            .orElseThrow();
    assertThat(found.value()).isCloseTo(expected("error_rate_" + before), within(1e-7));
  }
}
