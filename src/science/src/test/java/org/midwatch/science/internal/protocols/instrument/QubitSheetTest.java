package org.midwatch.science.internal.protocols.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.hiddenstates.LeakyQubit;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.TwirledCircuit;

class QubitSheetTest {
  private static final int ROUNDS = 64;

  @ParameterizedTest
  @CsvSource({
    "0.001, 0.05, 1",
    "0.003, 0.05, 0",
    "0.01, 0.05, 0.5",
    "0.01, 0.3, 1",
    "0.01, 0, 1",
    "0.15, 0.05, 1"
  })
  void leakageIsMeasuredAndNamedWhateverALeakedQubitReads(
      double from1, double seepage, double reads1) {
    LeakyQubit qubit = LeakyQubit.leaking(from1);
    qubit.seepage = seepage;
    qubit.leakedReads1 = reads1;

    SiteResult result = measured(qubit, 1);

    truths(qubit).forEach((name, truth) -> assertFinds(result, name, truth));
    assertThat(estimate(result, "leakage").standardError()).isLessThan(qubit.leakage() / 8);
    assertThat(result.diagnoses())
        .singleElement()
        .returns(Diagnosis.Kind.LEAKAGE, Diagnosis::kind)
        .returns(List.of(7), Diagnosis::qubits);
    assertThat(result.complete()).isTrue();
  }

  @Test
  void aLeakingQubitKeepsItsFirstErrorAndItsMisreports() {
    LeakyQubit qubit = LeakyQubit.leaking(0.01);

    SiteResult result = measured(qubit, 2);

    assertFinds(result, "error_rate", 1 - (1 - 0.01) * (1 - 0.0045) * (1 - qubit.leakage()));
    assertFinds(result, "error:11", 0.01);
    assertThat(estimate(result, "error:11").standardError()).isLessThan(0.0004);
  }

  @Test
  void leakageIsNamedOnAQubitThatAlsoMisreadsOften() {
    LeakyQubit qubit = LeakyQubit.leaking(0.01);
    qubit.misreportOf0 = 0.28;
    qubit.misreportOf1 = 0.28;
    qubit.leakedReads1 = 0.72;

    SiteResult result = measured(qubit, 3);

    assertFinds(result, "leakage", qubit.leakage());
    assertThat(result.diagnoses())
        .extracting(Diagnosis::kind)
        .containsExactly(Diagnosis.Kind.LEAKAGE);
  }

  @Test
  void withoutLeakageTheSeepageIsWithheld() {
    LeakyQubit qubit = LeakyQubit.leaking(0);

    SiteResult result = measured(qubit, 4);

    assertFinds(result, "leakage", 0);
    assertThat(estimate(result, "leakage").standardError()).isBetween(1e-6, 2e-4);
    assertThat(result.metric("seepage")).isEmpty();
    assertThat(result.diagnoses()).isEmpty();
    assertThat(result.complete()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0.059", "0.059, 0.001", "0.03, 0.03"})
  void misreportsWithOneMeanAreToldApart(double of0, double of1) {
    LeakyQubit qubit = onlyMisreporting(of0, of1);

    SiteResult result = measured(qubit, 5);

    assertFinds(result, "error_rate", 0.03);
    assertFinds(result, "asymmetry", of1 - of0);
    assertFinds(result, "decay", 0);
    assertThat(estimate(result, "asymmetry").standardError()).isLessThan(0.001);
  }

  @Test
  void misreportsThatDriftDuringTheRunAreNotCalledLeakage() {
    LeakyQubit early = LeakyQubit.leaking(0);
    LeakyQubit late = LeakyQubit.leaking(0);
    late.misreportOf0 *= 10;
    late.misreportOf1 *= 10;

    SiteResult result = measured(circuit -> circuit < 80 ? early : late, 100, 4000, 6);

    assertThat(result.diagnoses()).isEmpty();
    assertThat(result.metric("leakage")).isEmpty();
    assertThat(result.notes()).anyMatch(note -> note.contains("drift during the run"));
    assertFinds(result, "asymmetry", 0.8 * early.asymmetry() + 0.2 * late.asymmetry());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, STUCK",
    "0, 1, STUCK",
    "0.99, 0.99, INVERTED",
    "0.5, 0.5, RANDOM",
    "0.58, 0.58, RANDOM"
  })
  void aBrokenReadoutIsNamedAndGivesTheRightRateOrNone(
      double of0, double of1, Diagnosis.Kind kind) {
    SiteResult result = measured(onlyMisreporting(of0, of1), 7);

    assertThat(result.diagnoses()).extracting(Diagnosis::kind).containsExactly(kind);
    assertThat(result.complete()).isFalse();
    assertThat(result.metrics())
        .extracting(Metric::name)
        .isEqualTo(
            kind == Diagnosis.Kind.STUCK
                ? List.of()
                : kind == Diagnosis.Kind.INVERTED
                    ? List.of("error_rate", "error:11")
                    : List.of("error_rate"));
    result.metrics().forEach(metric -> assertFinds(result, metric.name(), of0));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "0.001, 0.000058, 100",
    "0.003, 0.000094, 100",
    "0.01, 0.000167, 100",
    "0.01, 0.000167, 8"
  })
  void theFourFiguresAreUnbiasedWithHonestErrorsNearTheCramerRaoBound(
      double from1, double bound, int twirls) {
    LeakyQubit qubit = LeakyQubit.leaking(from1);
    List<SiteResult> results =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(seed -> measured(circuit -> qubit, twirls, 4000, 1000 + seed))
            .toList();

    SoftAssertions softly = new SoftAssertions();
    truths(qubit)
        .forEach(
            (name, truth) -> {
              Study study = Study.of(results, name, truth);
              System.out.printf(
                  Locale.ROOT, "%s from 1, %d twirls, %s: %s%n", from1, twirls, name, study);
              // With few twirls, the errors are meant to err on the wide side.
              softly.assertThat(study.coverage()).as(name).isBetween(0.92, twirls == 8 ? 1 : 0.98);
              softly.assertThat(Math.abs(study.bias())).as(name).isLessThan(0.25);
            });
    softly
        .assertThat(Study.of(results, "leakage", qubit.leakage()).scatter())
        .isLessThan(1.3 * bound);
    softly.assertAll();
  }

  @Tag("slow")
  @Test
  void healthyDevicesHaveNoDiagnosisAndTheirLeakageHoldsZero() {
    int qubits = 156;
    List<SiteResult> results =
        IntStream.range(0, 20 * qubits)
            .parallel()
            .mapToObj(
                seed -> {
                  LeakyQubit qubit = LeakyQubit.leaking(0);
                  // From a quarter to eight times the usual misreports, as across a real chip.
                  double factor = Math.pow(2, -2 + 5.0 * (seed % qubits) / qubits);
                  qubit.misreportOf0 *= factor;
                  qubit.misreportOf1 *= factor;
                  return measured(qubit, 5000 + seed);
                })
            .toList();

    long named = results.stream().filter(result -> !result.diagnoses().isEmpty()).count();
    List<SiteResult> given = results.stream().filter(SiteResult::complete).toList();
    Study study = Study.of(given, "leakage", 0);
    System.out.printf(
        "%d of %d named, %d withheld; %s%n",
        named, results.size(), results.size() - given.size(), study);
    assertThat(named).isLessThanOrEqualTo(1);
    assertThat(results.size() - given.size()).isLessThanOrEqualTo(1);
    assertThat(study.coverage()).isGreaterThan(0.95);
  }

  /** The bias is in error bars. */
  private record Study(double coverage, double bias, double scatter, double error) {
    static Study of(List<SiteResult> results, String name, double truth) {
      List<Finding.Estimate> found =
          results.stream().map(result -> estimate(result, name)).toList();
      double[] values = found.stream().mapToDouble(Finding.Estimate::value).toArray();
      double error =
          found.stream().mapToDouble(Finding.Estimate::standardError).average().orElseThrow();
      return new Study(
          (double)
                  found.stream()
                      .filter(one -> Math.abs(one.value() - truth) <= 1.96 * one.standardError())
                      .count()
              / found.size(),
          (StatUtils.mean(values) - truth) / error,
          Math.sqrt(StatUtils.variance(values)),
          error);
    }
  }

  private static Map<String, Double> truths(LeakyQubit qubit) {
    return new TreeMap<>(
        Map.of(
            "leakage",
            qubit.leakage(),
            "seepage",
            qubit.seepage,
            "asymmetry",
            qubit.asymmetry(),
            "decay",
            qubit.decay()));
  }

  private static LeakyQubit onlyMisreporting(double of0, double of1) {
    LeakyQubit qubit = LeakyQubit.leaking(0);
    qubit.misreportOf0 = of0;
    qubit.misreportOf1 = of1;
    qubit.decayBefore = 0;
    qubit.decayAfter = 0;
    qubit.excitation = 0;
    return qubit;
  }

  private static SiteResult measured(LeakyQubit qubit, long seed) {
    return measured(circuit -> qubit, 100, 4000, seed);
  }

  /** The qubit follows the circuits' own gates, and knows nothing of their twirls. */
  private static SiteResult measured(
      IntFunction<LeakyQubit> qubitInCircuit, int circuits, int shots, long seed) {
    MeasurementSequence sequence =
        new MeasurementSequence(MeasurementSequence.VERSION, ROUNDS, 2, true);
    Analysis analysis = new InstrumentAnalysis(sequence, List.of(List.of(7)));
    SplittableRandom random = new SplittableRandom(seed);
    for (int circuit = 0; circuit < circuits; circuit++) {
      TwirledCircuit twirled = sequence.instance(List.of(7), random.nextLong());
      List<Operation> gates =
          twirled.circuit().operations().filter(Operation.Gate.class::isInstance).toList();
      BitSet flips = new BitSet();
      for (int round = 0; round < gates.size(); round++) {
        flips.set(round, ((Operation.Gate) gates.get(round)).clifford().negates(Pauli.Z));
      }
      LeakyQubit qubit = qubitInCircuit.apply(circuit);
      List<BitSet> records =
          Stream.generate(() -> qubit.shot(flips, ROUNDS + 1, random))
              .limit(shots / circuits)
              .toList();
      analysis.add(
          circuit,
          twirled.twirl(),
          ShotTable.of(records.size(), ROUNDS + 1, (shot, bit) -> records.get(shot).get(bit)));
    }
    return analysis.finish().get(0);
  }

  private static Finding.Estimate estimate(SiteResult result, String name) {
    return (Finding.Estimate)
        result
            .metric(name)
            .orElseThrow(() -> new AssertionError("no " + name + ": " + result.notes()))
            .finding();
  }

  private static void assertFinds(SiteResult result, String name, double truth) {
    Finding.Estimate found = estimate(result, name);
    assertThat(found.value()).as(name).isCloseTo(truth, within(4 * found.standardError()));
  }
}
