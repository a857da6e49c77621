package org.midwatch.science.internal.engines.cycleanalysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.Document;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.TrueNoise;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycledesign.CycleBlueprint;
import org.midwatch.science.internal.engines.cycledesign.CycleLayout;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

/** Fits a design to the means that known noise mayDonate, with no shot noise. */
public final class ExactMeans {
  private static final int INSTANCES = 4;
  private static final double COUNTLESS = 1e11;

  private ExactMeans() {}

  /**
   * The options are YAML, and each gadget in them is built in or is named in {@code sources}.
   *
   * @param preparation each qubit's chance of a flip
   */
  public static SiteFit fit(
      Protocol protocol,
      String options,
      Map<String, String> sources,
      Function<PatternGraph, double[]> noise,
      List<Double> preparation,
      double readout) {
    Experiment experiment =
        protocol.configure(
            Document.of("test", options).root(),
            setting ->
                BuiltInGadget.named(setting.text())
                    .map(BuiltInGadget::gadget)
                    .orElseGet(() -> Gadget.parse(setting.text(), sources.get(setting.text()))));
    CycleLayout layout =
        new CycleLayout(
            CycleBlueprint.parse(
                experiment
                    .design(
                        1_000_000,
                        Conditions.typical(
                            List.of(
                                IntStream.range(0, experiment.qubitsPerSite()).boxed().toList())))
                    .blueprint()));
    PatternGraph graph = layout.graph();
    double[] fidelities = noise.apply(graph);
    List<ParityTally> tallies = layout.emptyTallies();
    for (ParityTally tally : tallies) {
      for (int instance = 0; instance < INSTANCES; instance++) {
        tally.add(
            COUNTLESS,
            parity -> {
              int end =
                  parity.edges().isEmpty()
                      ? parity.startPattern()
                      : graph.to(parity.edges().get(parity.edges().size() - 1));
              return IntStream.range(0, graph.qubits())
                  .filter(qubit -> SupportPatterns.has(parity.startPattern(), qubit))
                  .mapToDouble(qubit -> 1 - 2 * preparation.get(qubit))
                  .reduce(
                      Math.pow(1 - 2 * readout, Integer.bitCount(end))
                          * TrueNoise.mean(graph, fidelities, 0, parity),
                      (left, right) -> left * right);
            });
      }
    }
    return new SiteFit(
        layout,
        tallies,
        new QubitChecks(IntStream.range(0, layout.graph().qubits()).boxed().toList()));
  }

  /** The estimate's value. */
  public static double value(SiteResult result, String metric) {
    return ((Finding.Estimate) result.metric(metric).orElseThrow().finding()).value();
  }

  /** An interval must hold the truth, and an estimate be within the tolerance of it. */
  public static void assertHolds(SiteResult result, String metric, double truth, double tolerance) {
    if (result.metric(metric).orElseThrow().finding() instanceof Finding.Range range) {
      assertThat(truth).as(metric).isBetween(range.low(), range.high());
    } else {
      assertThat(value(result, metric)).as(metric).isCloseTo(truth, within(tolerance));
    }
  }
}
