package org.midwatch.science.internal.engines.parityfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.science.TrueNoise;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.PatternGraph;

class ParityFitTest {
  private static final Parity SHALLOW = new Parity(1, List.of(), List.of(), false);
  private static final Parity DEEP = new Parity(1, Collections.nCopies(10, 3), List.of(), false);
  private static final double[] THE_FIDELITY = {0, 0, 0, 1};

  /** Instances whose own means scatter, as they do under coherent noise. */
  private static ParityTally sample(Parity parity, double mean, double scatter, Random random) {
    ParityTally tally = new ParityTally(0, List.of(parity));
    for (int instance = 0; instance < 50; instance++) {
      double chanceOfPlus = (1 + mean + scatter * (2 * random.nextDouble() - 1)) / 2;
      tally.add(
          200,
          unused ->
              random
                  .doubles(200)
                  .map(uniform -> uniform < chanceOfPlus ? 1 : -1)
                  .average()
                  .orElseThrow());
    }
    return tally;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void errorBarsMatchTheRealScatterWithOrWithoutCoherentNoise(double scatter) {
    Random random = new Random(1);
    int repeats = 400;
    double squares = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      ParityFit fit =
          new ParityFit(
              4,
              4,
              List.of(
                  sample(SHALLOW, 0.95, 0, random),
                  sample(DEEP, 0.95 * Math.pow(0.96, 10), scatter, random)));
      squares +=
          Math.pow((fit.logFidelities()[3] - Math.log(0.96)) / fit.standardError(THE_FIDELITY), 2);
    }
    assertThat(Math.sqrt(squares / repeats)).isCloseTo(1, within(3 / Math.sqrt(2.0 * repeats)));
  }

  @Test
  void aParityConsistentWithZeroDeterminesNothing() {
    Random random = new Random(1);
    ParityFit fit =
        new ParityFit(4, 4, List.of(sample(SHALLOW, 0.95, 0, random), sample(DEEP, 0, 0, random)));
    assertThat(fit.determines(THE_FIDELITY)).isFalse();
    assertThat(DoubleStream.of(fit.logFidelities())).allMatch(Double::isFinite);
  }

  @ParameterizedTest
  @EnumSource(names = {"MEASURE_RESET", "CNOT_MEASURE", "BELL_MEASURE", "CNOT"})
  void allParitiesOfRandomCircuitsFixTheCycleSpaceAndNoGauge(BuiltInGadget builtIn) {
    Gadget gadget = builtIn.gadget();
    PatternGraph graph = PatternGraph.of(gadget);
    double[] truth = gadget.labels().fidelities(TrueNoise.randomRates(gadget.labels(), 0.03, 1));
    Random random = new Random(1);
    List<ParityTally> tallies = new ArrayList<>();
    for (int circuit = 0; circuit < 400; circuit++) {
      List<Parity> basis =
          new GadgetSequence(
                  gadget,
                  Stream.generate(
                          () ->
                              random
                                  .ints(gadget.qubits(), 0, 24)
                                  .mapToObj(OneQubitClifford::ofOrdinal)
                                  .toList())
                      .limit(1 + circuit % 4)
                      .toList())
              .parityBasis();
      List<Parity> parities = new ArrayList<>(basis);
      IntStream.range(0, basis.size())
          .forEach(
              first ->
                  basis
                      .subList(0, first)
                      .forEach(second -> parities.add(basis.get(first).times(second))));
      tallies.add(new ParityTally(0, parities));
      tallies.get(circuit).add(1e6, parity -> TrueNoise.mean(graph, truth, 0.02, parity));
    }
    ParityFit fit = new ParityFit(graph.edgeCount(), graph.edgeCount(), tallies);
    double[] fitted = Arrays.stream(fit.logFidelities()).map(Math::exp).toArray();
    for (Chain cycle : CycleBasis.of(graph).chains()) {
      assertThat(fit.determines(graph.firstOrder(cycle))).isTrue();
      assertThat(cycle.value(fitted)).isCloseTo(cycle.value(truth), within(1e-9));
    }
    // What is fitted beyond the cycles is the readout's error, not the gadget's.
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      double readout =
          Math.pow(0.96, Integer.bitCount(graph.to(edge)) - Integer.bitCount(graph.from(edge)));
      assertThat(fitted[edge]).isCloseTo(truth[edge] * readout, within(1e-9));
    }
  }
}
