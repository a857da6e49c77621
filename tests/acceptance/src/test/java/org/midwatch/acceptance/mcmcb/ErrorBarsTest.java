package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** mcm-cb against the simulator, which shares no code with it. */
class ErrorBarsTest {
  private static final List<Integer> SITE = List.of(0, 1);

  private static SimulatedExperiment simulation(String options, long shots) {
    return new SimulatedExperiment("mcm-cb", "gadget: cnot-measure\n" + options, SITE, shots);
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  @Tag("long")
  void errorBarsAndIntervalsHoldTheTruthOver200NoiseModels(String design) {
    SimulatedExperiment simulation = simulation("twirls: 8\ndesign: " + design, 240_000);
    Random random = new Random(1);
    Coverage coverage = new Coverage();
    for (int model = 0; model < 200; model++) {
      CnotMeasureNoise truth = CnotMeasureNoise.random(random);
      coverage.add(
          simulation.run(
              truth.noise(0.02 * random.nextDouble(), 0.03 * random.nextDouble()), model),
          truth);
    }
    coverage.assertHonest();
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  void noiseModelsThatDifferOnlyByGaugeGiveTheSameEstimates(String design) {
    // Depolarising noise on the measured qubit moves from after the gadget to before it.
    Map<String, Double> moved = new HashMap<>();
    double gauge = Math.log(1 - 2 * 0.01);
    CnotMeasureNoise rich =
        CnotMeasureNoise.of(0, 200, 30, 50, 60, 60, 60, 10, 60, 60, 60, 10, 80, 70, 70, 10);
    for (String error : CnotMeasureNoise.LABELS) {
      moved.put(
          error,
          CnotMeasureNoise.LABELS.stream()
                  .mapToDouble(
                      label ->
                          CnotMeasureNoise.sign(error, label)
                              * rich.fidelity(label)
                              * Math.exp(
                                  gauge * (touchesTargetBefore(label) - (label.charAt(2) - '0'))))
                  .sum()
              / 16);
    }
    CnotMeasureNoise other = new CnotMeasureNoise(moved);
    assertThat(Math.abs(other.rate("I01") - rich.rate("I01"))).isGreaterThan(0.005);
    SimulatedExperiment simulation = simulation("twirls: 8\ndesign: " + design, 4_800_000);
    SiteResult one = simulation.run(rich.noise(0.01, 0.01), 1);
    SiteResult two = simulation.run(other.noise(0.01, 0.01), 2);
    assertAgree(one, two);
    assertThat(((Finding.Range) one.metric("error:I01").orElseThrow().finding()))
        .satisfies(range -> assertThat(other.rate("I01")).isBetween(range.low(), range.high()));
  }

  /** Whether CNOT†(Q ⊗ Z^x)CNOT acts on the target. */
  private static int touchesTargetBefore(String label) {
    return label.charAt(1) == '1' || label.charAt(0) == 'X' || label.charAt(0) == 'Y' ? 1 : 0;
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  void fiveTimesTheSpamMovesNoEstimateBeyondItsErrorBar(String design) {
    // The bar is that of 240,000 shots. The shift is measured with 50 times as many, or shot noise
    // alone would cross it half of the time.
    SiteResult usual =
        simulation("twirls: 8\ndesign: " + design, 240_000)
            .run(CnotMeasureNoise.EXAMPLE.noise(0.005, 0.005), 1);
    SimulatedExperiment precise = simulation("twirls: 8\ndesign: " + design, 12_000_000);
    SiteResult low = precise.run(CnotMeasureNoise.EXAMPLE.noise(0.005, 0.005), 2);
    SiteResult high = precise.run(CnotMeasureNoise.EXAMPLE.noise(0.025, 0.025), 3);
    learnable(usual)
        .forEach(
            name ->
                assertThat(SimulatedExperiment.estimate(high, name).value())
                    .as(name)
                    .isCloseTo(
                        SimulatedExperiment.estimate(low, name).value(),
                        within(SimulatedExperiment.estimate(usual, name).standardError())));
  }

  @Test
  void aPoorGuessAtTheNoiseAddsNoBias() {
    CnotMeasureNoise strong =
        CnotMeasureNoise.of(0, 600, 500, 900, 100, 50, 20, 10, 60, 30, 10, 10, 1200, 40, 60, 30);
    SiteResult result =
        simulation("max_depth: 48\ntwirls: 8", 2_400_000).run(strong.noise(0.02, 0.05), 1);
    assertThat(result.notes()).isEmpty();
    for (String name : learnable(result)) {
      assertThat(SimulatedExperiment.estimate(result, name).value())
          .as(name)
          .isCloseTo(
              strong.truth(result.metric(name).orElseThrow()),
              within(4 * SimulatedExperiment.estimate(result, name).standardError()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "tuned"})
  void bellMeasureIsLearnedInAll13Dimensions(String design) {
    SiteResult result =
        new SimulatedExperiment(
                "mcm-cb", "gadget: bell-measure\ntwirls: 8\ndesign: " + design, SITE, 2_000_000)
            .run(
                "{readout: 0.02, preparation: 0.01, instruments: [{measured: [0, 1], errors:"
                    + " {'1010': 0.01, '0001': 0.004, '1100': 0.002}}]}",
                1);
    ToDoubleFunction<String> logFidelity =
        label ->
            Math.log(
                1
                    - 2
                        * Map.of("1010", 0.01, "0001", 0.004, "1100", 0.002).entrySet().stream()
                            .mapToDouble(
                                error ->
                                    error.getValue()
                                        * (Integer.bitCount(
                                                Integer.parseInt(error.getKey(), 2)
                                                    & Integer.parseInt(label, 2))
                                            % 2))
                            .sum());
    List<String> cycles =
        learnable(result).stream().filter(name -> name.startsWith("cycle:")).toList();
    assertThat(cycles).as("beside the trivial one").hasSize(12);
    for (String name : cycles) {
      List<String> words = List.of(name.substring("cycle:".length()).split(" ", -1));
      int slash = words.contains("/") ? words.indexOf("/") : words.size();
      double truth =
          Math.exp(
              IntStream.range(0, words.size())
                  .filter(word -> word != slash)
                  .mapToDouble(
                      word ->
                          Math.signum((double) slash - word)
                              * logFidelity.applyAsDouble(words.get(word)))
                  .average()
                  .orElseThrow());
      assertThat(SimulatedExperiment.estimate(result, name).standardError()).isLessThan(0.002);
      assertThat(SimulatedExperiment.estimate(result, name).value())
          .as(name)
          .isCloseTo(truth, within(4 * SimulatedExperiment.estimate(result, name).standardError()));
    }
  }

  private static void assertAgree(SiteResult one, SiteResult two) {
    for (String name : learnable(one)) {
      Finding.Estimate first = SimulatedExperiment.estimate(one, name);
      Finding.Estimate second = SimulatedExperiment.estimate(two, name);
      assertThat(first.value())
          .as(name)
          .isCloseTo(
              second.value(),
              within(4 * Math.hypot(first.standardError(), second.standardError())));
    }
  }

  private static List<String> learnable(SiteResult result) {
    List<String> names =
        result.metrics().stream()
            .filter(metric -> metric.finding() instanceof Finding.Estimate)
            .map(Metric::name)
            .toList();
    assertThat(names).hasSizeGreaterThan(12);
    return names;
  }
}
