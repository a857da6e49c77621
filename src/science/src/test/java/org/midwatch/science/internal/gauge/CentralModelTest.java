package org.midwatch.science.internal.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.midwatch.science.TrueNoise;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.learnability.Headline;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.NoiseModel;

class CentralModelTest {
  private static final PatternGraph GRAPH = PatternGraph.of(BuiltInGadget.CNOT_MEASURE.gadget());

  @Property(seed = "1", tries = 100)
  void noRateIsLeftNegativeAndTheErrorRateStays(@ForAll long seed) {
    double[] rates = TrueNoise.randomRates(GRAPH.gadgetOf(0).labels(), 0.02, seed);
    Random random = new Random(seed);
    Arrays.setAll(rates, error -> rates[error] + 3e-4 * random.nextGaussian());
    Headline headline = Headline.of(GRAPH);
    NoiseModel.NoisyGadget model =
        CentralModel.of(GRAPH, headline, rates, List.of()).gadgets().get(0);
    List<Integer> harmful = GRAPH.edges(error -> !headline.harmless().contains(error));
    assertThat(model.rates().values()).allMatch(rate -> rate > 0);
    assertThat(
            harmful.stream()
                .mapToDouble(error -> model.rates().getOrDefault(GRAPH.label(error), 0.0))
                .sum())
        .isCloseTo(harmful.stream().mapToDouble(error -> rates[error]).sum(), within(1e-12));
    harmful.forEach(
        error ->
            assertThat(model.rates().getOrDefault(GRAPH.label(error), 0.0))
                .isCloseTo(rates[error], within(model.clipped() + 1e-15)));
  }
}
