package org.midwatch.science.internal.engines.cycleanalysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.circuit.input.Document;
import org.midwatch.science.TrueNoise;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycledesign.CycleBlueprint;
import org.midwatch.science.internal.engines.cycledesign.CycleLayout;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.protocols.mcmcb.McmCb;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Finding.Estimate;
import org.midwatch.science.result.Finding.Range;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** The analysis on exact means, where every figure has a closed form. */
class CycleResultBuilderTest {
  private static final Gadget CNOT_MEASURE = BuiltInGadget.CNOT_MEASURE.gadget();
  private static final double[] EXAMPLE = TrueNoise.rates(CNOT_MEASURE.labels(), TrueNoise.EXAMPLE);
  private static final String CYCLES =
      "cycles: [Z00, X01, X11, Y01, Y11, I11 Z11, Z01 X00, Z01 X10, Z01 Y00, Z01 Y10, Z10 Z01 I11,"
          + " I01 Z10 Z01 I10]";
  private static final double COUNTLESS = 1e15;

  private static SiteResult analyse(
      Gadget gadget, String options, double[] rates, double spam, double shotsPerCircuit) {
    Experiment experiment =
        new McmCb()
            .configure(
                Document.of(
                        "test",
                        "gadget: any\n"
                            + (options.contains("design") ? "" : "design: published\n")
                            + options)
                    .root(),
                setting -> gadget);
    CycleBlueprint blueprint =
        CycleBlueprint.parse(
            experiment
                .design(
                    2_400_000,
                    Conditions.typical(
                        List.of(IntStream.range(0, gadget.qubits()).boxed().toList())))
                .blueprint());
    CycleLayout layout = new CycleLayout(blueprint);
    double[] fidelities = gadget.labels().fidelities(rates);
    List<ParityTally> tallies = layout.emptyTallies();
    // A tuned design gets as many shots as the 24 published circuits of the example.
    double perInstance = 24 * shotsPerCircuit / blueprint.sequenceOfCircuit().length;
    for (int walk = 0; walk < tallies.size(); walk++) {
      double shots =
          blueprint.joint()
              ? perInstance * blueprint.sequences().get(walk).instances()
              : shotsPerCircuit;
      for (int instance = 0; instance < 4; instance++) {
        tallies
            .get(walk)
            .add(shots / 4, parity -> TrueNoise.mean(layout.graph(), fidelities, spam, parity));
      }
    }
    return new CycleResultBuilder(
            new SiteFit(
                layout,
                tallies,
                new QubitChecks(IntStream.range(0, layout.graph().qubits()).boxed().toList())))
        .result(List.of());
  }

  private static Finding finding(SiteResult result, String name) {
    return result.metric(name).orElseThrow().finding();
  }

  @ParameterizedTest
  @CsvSource({
    "Z00,0.994600,3.9e-4",
    "X01,0.980200,7.5e-4",
    "X11,0.977600,7.9e-4",
    "Y01,0.980000,7.5e-4",
    "Y11,0.977800,7.9e-4",
    "I11 Z11,0.981300,7.3e-4",
    "Z01 X00,0.987195,5.6e-4",
    "Z01 X10,0.983500,6.3e-4",
    "Z01 Y00,0.986697,5.7e-4",
    "Z01 Y10,0.983199,6.4e-4",
    "Z10 Z01 I11,0.983599,6.3e-4",
    "I01 Z10 Z01 I10,0.985699,5.3e-4"
  })
  void cyclesHaveTheirKnownValuesAndErrors(String cycle, double value, double error) {
    Estimate found =
        (Estimate) finding(analyse(CNOT_MEASURE, CYCLES, EXAMPLE, 0.005, 10_000), "cycle:" + cycle);
    assertThat(found.value()).isCloseTo(value, within(0.5e-6));
    assertThat(found.standardError()).isCloseTo(error, within(0.05e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "I01,0,0.005497",
    "I10,0.002399,0.005146",
    "Z00,0.001601,0.004849",
    "X00,0.000198,0.001201"
  })
  void withoutShotNoiseTheIntervalsAreTheKnownOnes(String error, double low, double high) {
    Range found =
        (Range) finding(analyse(CNOT_MEASURE, CYCLES, EXAMPLE, 0.005, COUNTLESS), "error:" + error);
    assertThat(found.low()).isCloseTo(low, within(0.5e-6));
    assertThat(found.high()).isCloseTo(high, within(0.5e-6));
  }

  @ParameterizedTest
  @EnumSource
  void everyBuiltInGadgetIsLearnedWholeAndTruly(BuiltInGadget builtIn) {
    assertLearned(builtIn.gadget(), "design: published", 1);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ZZZZ_CHECK")
  void andByTheTunedDesignToo(BuiltInGadget builtIn) {
    assertLearned(builtIn.gadget(), "design: tuned", 1);
  }

  @Test
  @Tag("slow")
  void soIsTheLargestOfThem() {
    assertLearned(BuiltInGadget.ZZZZ_CHECK.gadget(), "design: tuned", 1);
  }

  @ParameterizedTest
  @CsvSource({"12,3.5", "48,10"})
  void theTunedDesignPromisesItsGain(int depth, double gain) {
    SiteResult result =
        analyse(
            CNOT_MEASURE,
            "design: tuned\nmax_depth: " + depth + "\n" + CYCLES,
            EXAMPLE,
            0.005,
            10_000);
    double variance =
        result.metrics().stream()
            .filter(metric -> metric.name().startsWith("cycle:"))
            .mapToDouble(metric -> Math.pow(((Estimate) metric.finding()).standardError(), 2))
            .sum();
    assertThat(5.17e-6 / variance).isGreaterThan(gain);
  }

  @Property(seed = "1", tries = 40)
  @net.jqwik.api.Tag("long")
  void soIsAnyOtherGadget(@ForAll long seed) {
    Random random = new Random(seed);
    int qubits = 2 + random.nextInt(2);
    StringBuilder text = new StringBuilder("qubit[%d] q; bit[3] c;".formatted(qubits));
    for (int count = 1 + random.nextInt(5); count > 0; count--) {
      int qubit = random.nextInt(qubits);
      text.append(
          "%s q[%d]; cx q[%d], q[%d];"
              .formatted(
                  random.nextBoolean() ? "h" : "sx",
                  random.nextInt(qubits),
                  qubit,
                  (qubit + 1) % qubits));
    }
    IntStream.rangeClosed(0, random.nextInt(qubits))
        .forEach(qubit -> text.append("c[%d] = measure q[%d];".formatted(qubit, qubit)));
    assertLearned(
        Gadget.parse(text.toString(), text.toString()),
        seed % 4 == 0 ? "design: tuned\nmax_depth: 6" : "",
        seed);
  }

  private static void assertLearned(Gadget gadget, String options, long seed) {
    double[] rates = TrueNoise.randomRates(gadget.labels(), 0.03, seed);
    double[] fidelities = gadget.labels().fidelities(rates);
    PatternGraph graph = PatternGraph.of(gadget);
    Notation notation = new Notation(graph);
    SiteResult result = analyse(gadget, options, rates, 0.01, 1e9);
    assertThat(result.notes()).isEmpty();
    assertThat(result.metrics())
        .hasSize(
            2 * graph.edgeCount() + graph.learnableDimension() - 1 + result.highlights().size());
    // The errors that spare the unmeasured qubits come first.
    double spectatorError = Arrays.stream(rates).skip(1L << (2 * gadget.measuredQubits())).sum();
    for (Metric metric : result.metrics().subList(1, result.metrics().size())) {
      double truth =
          metric.name().equals("spectator_error")
              ? spectatorError
              : metric.name().startsWith("error:")
                  ? rates[gadget.labels().parse(metric.label()).orElseThrow()]
                  : notation.product("", metric.label()).value(fidelities);
      if (metric.finding() instanceof Range range) {
        assertThat(truth).as("%s of %s", metric, gadget).isBetween(range.low(), range.high());
        assertThat(range.high() - range.low()).as("%s of %s", metric, gadget).isLessThan(0.25);
      } else if (metric.finding() instanceof Estimate estimate) {
        assertThat(estimate.value())
            .as("%s of %s", metric, gadget)
            .isCloseTo(
                truth,
                within(metric.name().contains("error") ? 3 * estimate.standardError() : 1e-9));
      }
    }
  }

  @Test
  void spamMovesNoEstimate() {
    SiteResult low = analyse(CNOT_MEASURE, "", EXAMPLE, 0.005, 10_000);
    SiteResult high = analyse(CNOT_MEASURE, "", EXAMPLE, 0.025, 10_000);
    assertThat(((Estimate) finding(low, "error_rate")).value()).isCloseTo(0.0125, within(1e-5));
    for (Metric metric : low.metrics()) {
      if (metric.finding() instanceof Estimate estimate) {
        assertThat(((Estimate) finding(high, metric.name())).value())
            .isCloseTo(estimate.value(), within(estimate.standardError() / 20));
      }
    }
  }

  @Test
  void anUnlearnableProductGetsAnIntervalAndTheReason() {
    SiteResult result =
        analyse(
            CNOT_MEASURE,
            "cycles: [Z01 I01]\nsums: [I01 + I10 + Z01 + Z10]",
            EXAMPLE,
            0.005,
            10_000);
    assertThat(((Range) finding(result, "cycle:Z01 I01")).reason())
        .contains("gauge", "01, 10 and 11");
    assertThat(((Estimate) finding(result, "error:I01+I10+Z01+Z10")).value())
        .isCloseTo(0.008, within(2e-5));
  }

  @Test
  void strongDephasingCostsOnlyWhatDependsOnIt() {
    SiteResult result =
        analyse(
            CNOT_MEASURE,
            "",
            TrueNoise.rates(CNOT_MEASURE.labels(), "Z00 .35 I11 .01 I01 .005"),
            0.005,
            10_000);
    assertThat(result.complete()).isFalse();
    assertThat(result.notes()).singleElement().asString().contains("too strong");
    assertThat(result.metric("cycle:X01")).isEmpty();
    assertThat(((Estimate) finding(result, "error_rate")).value()).isCloseTo(0.015, within(1e-4));
  }

  @Test
  void impossibleRatesAreCalledOut() {
    SiteResult result =
        analyse(
            CNOT_MEASURE,
            "",
            TrueNoise.rates(CNOT_MEASURE.labels(), "I11 .02 I01 -.003 I10 -.003"),
            0.005,
            1e6);
    assertThat(result.notes()).singleElement().asString().contains("do not fit the model");
  }
}
