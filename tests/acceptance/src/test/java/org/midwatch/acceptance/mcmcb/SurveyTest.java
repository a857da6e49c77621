package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.app.internal.run.InMemoryRun;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.survey.Survey;
import org.midwatch.science.Protocols;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.internal.engines.cycledesign.CycleBlueprint;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.protocol.RoughNoise;
import org.midwatch.science.result.SiteResult;
import org.midwatch.simulator.SimulatorFactory;

/** The survey design: where its shots go, and what a change of its depths does to a history. */
class SurveyTest {
  private static final Protocol MCM_CB = Protocols.named("mcm-cb").orElseThrow();
  private static final Experiment SURVEY =
      experiment("{gadget: cnot-measure, design: survey, max_depth: 24}");
  private static final List<List<Integer>> PAIR = List.of(List.of(0, 1));
  private static final RoughNoise QUIET = new RoughNoise(0.01, 0.005);
  private static final RoughNoise NOISY = new RoughNoise(0.15, 0.05);
  private static final String LEAKY =
      "{readout: 0.01, mid_circuit: {misreport: %s, leakage_from_1: 0.01, seepage: 0.05}}";

  @Test
  void theNoisierGroupGetsMoreShotsAndLessDepthAndAllCircuitsTheSameShots() {
    List<Design> designs = designs(7500, QUIET, NOISY);
    assertThat(shots(designs.get(0)).sum() + shots(designs.get(1)).sum()).isEqualTo(15_000);
    assertThat(shots(designs.get(1)).sum()).isGreaterThan(2 * shots(designs.get(0)).sum());
    assertThat(designs.stream().flatMapToInt(SurveyTest::shots).distinct()).hasSize(1);
    assertThat(depth(designs.get(0), "X01"))
        .isGreaterThanOrEqualTo(4 * depth(designs.get(1), "X01"));
    assertThat(deepest(designs.get(1))).isNotEmpty().isSubsetOf(deepest(designs.get(0)));
  }

  @Test
  void oneNoisySiteGetsItsShallowShotsUnlessItIsBeyondHelp() {
    assertThat(shallowShotsWithOneSiteAt(new RoughNoise(0.2, 0.1)))
        .isGreaterThan(2 * shallowShotsWithOneSiteAt(QUIET));
    assertThat(shallowShotsWithOneSiteAt(new RoughNoise(0.5, 0.45)))
        .isEqualTo(shallowShotsWithOneSiteAt(QUIET));
  }

  @Property(seed = "1", tries = 30)
  void theTotalIsKeptWhateverTheNoise(@ForAll long seed) {
    Random random = new Random(seed);
    long shots = SURVEY.fewestShots() + random.nextInt(1 << random.nextInt(22));
    RoughNoise[] groups = new RoughNoise[1 + random.nextInt(4)];
    Arrays.setAll(
        groups,
        group ->
            new RoughNoise(
                Math.pow(random.nextDouble(), 4), 0.5 * Math.pow(random.nextDouble(), 4)));
    List<Design> designs = designs(shots, groups);
    assertThat(designs.stream().flatMapToInt(SurveyTest::shots).sum())
        .isEqualTo(shots * groups.length);
    assertThat(designs.stream().flatMapToInt(SurveyTest::shots)).allMatch(each -> each > 0);
    assertThat(designs)
        .allMatch(design -> sequences(design).allMatch(walk -> walk.instances() >= 4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"measure", "measure-reset", "measure-spectator", "bell-measure", "zz-check", "cz"})
  void otherGadgetsAreLearnedWhole(String gadget) {
    List<Integer> site =
        IntStream.range(0, BuiltInGadget.named(gadget).orElseThrow().gadget().qubits())
            .boxed()
            .toList();
    SiteResult result =
        new SimulatedExperiment("mcm-cb", "{design: survey, gadget: " + gadget + "}", site, 30_000)
            .run("{readout: 0.01, two_qubit: 0.01, mid_circuit: {misreport: 0.02}}", 1);
    assertThat(result.complete()).as("%s", result.notes()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gadget: zzzz-check | up to 3 qubits",
        "gadget: measure, depths: [4] | give 'max_depth'",
        "gadget: measure, max_depth: 200 | goes to depth 128",
        "gadget: cnot-measure, max_depth: 2 | a cycle of 3 rounds"
      })
  void whatASurveyCannotDoIsRefused(String options, String reason) {
    assertThatThrownBy(() -> experiment("{design: survey, " + options + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aLeakyQubitDoesNotSeemToDriftWhenTheDepthsChangeButItsDoublingIsSeen() {
    Design shallow = designs(7500, NOISY).get(0);
    Design deep = designs(7500, QUIET).get(0);
    DriftDetector detector = new DriftDetector();
    for (int night = 0; night < 13; night++) {
      assertThat(observe(detector, night, run(night < 8 ? shallow : deep, 0.01, night))).isEmpty();
    }
    observe(detector, 13, run(shallow, 0.03, 13));
    assertThat(observe(detector, 14, run(shallow, 0.03, 14))).hasSize(1);
  }

  @Test
  @Tag("slow")
  void aLeakyQubitsErrorRateHardlyDependsOnTheDepthsThatWereChosen() {
    SummaryStatistics shallow = errorRates(designs(7500, NOISY).get(0), 0);
    SummaryStatistics deep = errorRates(designs(7500, QUIET).get(0), 1000);
    System.out.printf(
        Locale.ROOT,
        "error_rate is %.3f%% and %.3f%%, and scatters by %.3f%%%n",
        100 * shallow.getMean(),
        100 * deep.getMean(),
        100 * deep.getStandardDeviation());
    // A quarter of the least change that can alert.
    assertThat(deep.getMean() / shallow.getMean()).isCloseTo(1, within(0.05));
  }

  private static SummaryStatistics errorRates(Design design, int firstSeed) {
    SummaryStatistics rates = new SummaryStatistics();
    for (int seed = firstSeed; seed < firstSeed + 40; seed++) {
      rates.addValue(SimulatedExperiment.estimate(run(design, 0.01, seed), "error_rate").value());
    }
    return rates;
  }

  private static List<DriftResult.Change> observe(
      DriftDetector detector, int night, SiteResult result) {
    return detector
        .observe(
            night,
            result.metrics().stream()
                .flatMap(metric -> Observation.of("0-1", result, metric).stream())
                .toList(),
            List.of())
        .changes();
  }

  private static SiteResult run(Design design, double misreport, int seed) {
    try (Simulator simulator =
        new SimulatorFactory()
            .of(
                Device.fullyConnected("device", 2),
                Optional.of(Document.of("noise", LEAKY.formatted(misreport)).root()))) {
      return InMemoryRun.of(MCM_CB, design, PAIR, simulator, seed).get(0);
    }
  }

  private static int shallowShotsWithOneSiteAt(RoughNoise noise) {
    List<List<Integer>> sites =
        IntStream.range(0, 20).mapToObj(site -> List.of(2 * site, 2 * site + 1)).toList();
    Design design =
        Survey.of(SURVEY)
            .orElseThrow()
            .designs(
                7500, List.of(Conditions.typical(sites)), site -> site.contains(0) ? noise : QUIET)
            .get(0);
    return design.shots(0)
        * sequences(design)
            .filter(walk -> walk.lap().equals("X01") && walk.interleavers().size() == 2)
            .mapToInt(CycleBlueprint.Sequence::instances)
            .sum();
  }

  /** For groups of one pair each, with this noise. */
  private static List<Design> designs(long shots, RoughNoise... noises) {
    return Survey.of(SURVEY)
        .orElseThrow()
        .designs(
            shots,
            IntStream.range(0, noises.length)
                .mapToObj(group -> Conditions.typical(List.of(List.of(2 * group, 2 * group + 1))))
                .toList(),
            site -> noises[site.get(0) / 2]);
  }

  private static IntStream shots(Design design) {
    return IntStream.range(0, design.circuitCount()).map(design::shots);
  }

  private static int depth(Design design, String lap) {
    return sequences(design)
        .filter(walk -> walk.lap().equals(lap))
        .mapToInt(walk -> walk.interleavers().size() - 1)
        .max()
        .orElseThrow();
  }

  private static List<List<String>> deepest(Design design) {
    return sequences(design)
        .map(CycleBlueprint.Sequence::interleavers)
        .filter(layers -> layers.size() == 25)
        .toList();
  }

  private static Stream<CycleBlueprint.Sequence> sequences(Design design) {
    return CycleBlueprint.parse(design.blueprint()).sequences().stream();
  }

  private static Experiment experiment(String options) {
    return MCM_CB.configure(
        Document.of("options", options).root(),
        setting -> BuiltInGadget.named(setting.text()).orElseThrow().gadget());
  }
}
