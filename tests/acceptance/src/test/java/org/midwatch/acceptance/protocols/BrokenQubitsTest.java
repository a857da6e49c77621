package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.EstimateAssertions.assertFinds;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Diagnosis.Kind;
import org.midwatch.science.result.SiteResult;

/** Qubit 1 is measured, and qubit 0 looks on. */
class BrokenQubitsTest {
  private static final List<Integer> PAIR = List.of(0, 1);
  private static final SimulatedExperiment CROSSTALK =
      new SimulatedExperiment(
          "crosstalk",
          "{measured: [1], twirls: 16, depths: [2, 6], measurement_time: 1us}",
          PAIR,
          30_000);
  private static final SimulatedExperiment DEPUMPING =
      new SimulatedExperiment("depumping", "{measured: [1], depths: [0, 20, 40, 60]}", PAIR, 4000);
  private static final SimulatedExperiment QIRB =
      new SimulatedExperiment("qirb", "{depths: [0, 2, 6], circuits_per_depth: 8}", PAIR, 4800);

  enum Fault {
    STUCK_AT_0(Kind.STUCK, 0, 1),
    STUCK_AT_1(Kind.STUCK, 1, 0),
    INVERTED(Kind.INVERTED, 0.99, 0.99),
    RANDOM(Kind.RANDOM, 0.5, 0.5);

    final Kind kind;
    private final double zeroAsOne;
    private final double oneAsZero;

    Fault(Kind kind, double zeroAsOne, double oneAsZero) {
      this.kind = kind;
      this.zeroAsOne = zeroAsOne;
      this.oneAsZero = oneAsZero;
    }

    String atEnd(int qubit) {
      return rates("readout", qubit);
    }

    String midCircuit(int qubit) {
      return "mid_circuit: {" + rates("misreport", qubit) + "}";
    }

    /** Mid-circuit, in the final readout, and in both. */
    List<String> everywhere(int qubit) {
      return List.of(midCircuit(qubit), atEnd(qubit), midCircuit(qubit) + ", " + atEnd(qubit));
    }

    private String rates(String key, int qubit) {
      return "%s_0_as_1: {%s: %s}, %s_1_as_0: {%s: %s}"
          .formatted(key, qubit, zeroAsOne, key, qubit, oneAsZero);
    }
  }

  static String turn(String axis, double angle) {
    return "{readout: 0.01, channels: [{after: measure, qubits: [1], acts_on: [0], axis: %s, angle: %s}]}"
        .formatted(axis, angle);
  }

  static double errorOfTurn(double angle) {
    return Math.pow(Math.sin(angle / 2), 2);
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void aBrokenMeasuredQubitIsNamedAndItsHarmIsStillFound(Fault fault) {
    for (String noise : fault.everywhere(1)) {
      List<SiteResult> survey =
          CROSSTALK.runAll(
              "{" + noise + ", crosstalk: [{measured: 1, spectators: [0], errors: {Z: 0.03}}]}", 1);
      assertNames(survey, fault.kind, 1);
      assertFinds(survey.get(1), "crosstalk_error", 0.03, 0.005);

      List<SiteResult> ions = DEPUMPING.runAll("{" + noise + ", depumping: {0: 0.0012}}", 1);
      assertNames(ions, fault.kind, 1);
      assertFinds(ions.get(1), "crosstalk_error", 0.001, 3e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void anUnreadableSpectatorIsNamedAndHasNoValue(Fault fault) {
    for (SimulatedExperiment simulation : List.of(CROSSTALK, DEPUMPING)) {
      List<SiteResult> results = simulation.runAll("{" + fault.atEnd(0) + "}", 1);

      assertNames(results, fault.kind, 0);
      assertThat(results).allMatch(result -> result.metrics().isEmpty() && !result.complete());
    }
  }

  @Test
  void theMeanOfAllPairsLeavesOutAnUnreadableSpectatorAndSaysSo() {
    SiteResult pool =
        new SimulatedExperiment(
                "crosstalk",
                "{measured: [1], twirls: 16, depths: 6, measurement_time: 1us}",
                List.of(0, 1, 2),
                30_000)
            .run(
                "{"
                    + Fault.STUCK_AT_0.atEnd(2)
                    + ", crosstalk: [{measured: 1, spectators: [0], errors: {X: 0.03}}]}",
                1);

    assertFinds(pool, "crosstalk_error", 0.03, 0.003);
    assertThat(pool.notes())
        .anyMatch(note -> note.contains("qubit 2") && note.contains("leaves out"));
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void qirbNamesABrokenQubitAndGivesTheRightRateOrNone(Fault fault) {
    for (String noise : fault.everywhere(1)) {
      SiteResult result = QIRB.run("{" + noise + "}", 1);

      assertNames(List.of(result), fault.kind, 1);
      if (fault != Fault.RANDOM) {
        assertThat(result.metrics()).isEmpty();
      } else if (result.complete()) {
        // One layer in eight measures the qubit, and three of its outcomes in four count.
        assertFinds(result, "layer_error", noise.contains("mid_circuit") ? 0.75 / 8 : 0, 0.17);
      }
    }
  }

  @Test
  void theErrorRatesModelDoesNotPoolAQubitThatReadsAtRandom() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_cnot: [0.2, 0.8], p_mcm: [0.1, 0.3], depths: [0, 4], circuits_per_depth: 60}",
                PAIR,
                24_000)
            .run("{" + Fault.RANDOM.midCircuit(1) + "}", 1);

    assertThat(result.metric("mcm_error")).isEmpty();
    assertThat(result.notes())
        .anyMatch(note -> note.contains("model is left out") && note.contains("qubit 1"));
    assertFinds(result, "layer_error:p_cnot=0.2 p_mcm=0.3", 0.15 * 0.75, 0.06);
  }

  @Test
  void theErrorRatesModelLeavesOutLayersWithoutARateAndSaysSo() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_cnot: [0.1, 0.9], p_mcm: [0.01, 0.05, 1], depths: [0, 60], circuits_per_depth:"
                    + " 12}",
                PAIR,
                28_800)
            .run("{mid_circuit: {flip_before: 0.1}}", 1);

    assertThat(result.notes())
        .anyMatch(note -> note.contains("leaves out") && note.contains("p_cnot=0.9 p_mcm=1"));
    assertFinds(result, "mcm_error", 0.1, 0.03);
  }

  @Test
  void qirbNamesAQubitThatLeaks() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb", "{p_mcm: 0.5, depths: [0, 24], circuits_per_depth: 100}", PAIR, 60_000)
            .run("{readout: 0.01, mid_circuit: {leakage: {1: 0.03}}}", 1);

    assertNames(List.of(result), Kind.LEAKAGE, 1);
    assertThat(result.notes()).anyMatch(note -> note.contains("depend on the depths"));
  }

  @Test
  void aMeasuredQubitThatLeaksLeavesItsCrosstalkRight() {
    List<SiteResult> results =
        CROSSTALK.runAll(
            "{mid_circuit: {leakage: {1: 0.03}}, crosstalk: [{measured: 1, spectators: [0], errors:"
                + " {Z: 0.03}}]}",
            1);

    assertFinds(results.get(1), "crosstalk_error", 0.03, 0.005);
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void tomographyNamesABrokenQubitAndGivesTheRightRateOrNone(Fault fault) {
    SimulatedExperiment simulation =
        new SimulatedExperiment("tomography", "gadget: measure", List.of(1), 24_000);
    for (String noise : fault.everywhere(1)) {
      SiteResult result = simulation.run("{" + noise + "}", 1);

      assertNames(List.of(result), fault.kind, 1);
      if (fault == Fault.INVERTED && !noise.contains("mid_circuit")) {
        assertFinds(result, "error_rate", 0, 0.01);
        assertFinds(result, "spam_error", 0.99, 0.01);
      } else {
        assertThat(result.metric("error_rate")).isEmpty();
        assertThat(result.complete()).isFalse();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.6, 2.8, Math.PI})
  void crosstalkFitsATurnWithItsSign(double angle) {
    for (String axis : List.of("Z", "X")) {
      List<SiteResult> results = CROSSTALK.runAll(turn(axis, angle), 1);

      assertFinds(results.get(1), "crosstalk_error", errorOfTurn(angle), 0.04);
      if (angle > 2 || (angle > 1 && axis.equals("Z"))) {
        assertNames(results, Kind.ROTATION, 0, 1);
      } else {
        assertThat(results).allMatch(result -> result.diagnoses().isEmpty());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.6, 2.8, Math.PI})
  void depumpingIgnoresATurnAboutZAndNamesOneAboutX(double angle) {
    List<SiteResult> aboutZ = DEPUMPING.runAll(turn("Z", angle), 1);
    assertFinds(aboutZ.get(1), "crosstalk_error", 0, 1e-4);
    assertThat(aboutZ).allMatch(result -> result.diagnoses().isEmpty());

    List<SiteResult> aboutX = DEPUMPING.runAll(turn("X", angle), 1);
    assertNames(aboutX, Kind.ROTATION, 0);
    assertThat(aboutX).allMatch(result -> result.metrics().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "Z, 0.2",
    "Z, 1.6",
    "Z, 2.8",
    "Z, 3.14159",
    "X, 0.2",
    "X, 1.6",
    "X, 2.8",
    "X, 3.14159"
  })
  void qirbCountsATurnAsItsTwirledErrorOrNamesIt(String axis, double angle) {
    SiteResult result =
        new SimulatedExperiment("qirb", "{depths: [0, 1, 3], circuits_per_depth: 60}", PAIR, 18_000)
            .run(turn(axis, angle), 1);

    if (axis.equals("X") && angle > 2) {
      assertNames(List.of(result), Kind.ROTATION, 0);
      assertThat(result.metrics()).isEmpty();
    } else {
      assertFinds(result, "layer_error", errorOfTurn(angle) / 8, 0.1);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "Z, 0.2",
    "Z, 1.6",
    "Z, 2.8",
    "Z, 3.14159",
    "X, 0.2",
    "X, 1.6",
    "X, 2.8",
    "X, 3.14159"
  })
  void tomographyFitsATurnOfASpectatorAndNamesALargeOne(String axis, double angle) {
    SiteResult result =
        new SimulatedExperiment("tomography", "gadget: measure-spectator", PAIR, 288_000)
            .run(turn(axis, angle), 2);

    assertFinds(result, "error_rate", errorOfTurn(angle), 0.02);
    if (angle > 1) {
      assertNames(List.of(result), Kind.ROTATION, 0, 1);
    } else {
      assertThat(result.diagnoses()).isEmpty();
    }
  }

  @Test
  void tomographyGivesNoRateWhereEigenvaluesMissATurn() {
    SiteResult result =
        new SimulatedExperiment("tomography", "gadget: cnot-measure", PAIR, 144_000)
            .run(turn("Z", 1.6), 1);

    assertNames(List.of(result), Kind.ROTATION, 0, 1);
    assertThat(result.metric("error_rate")).isEmpty();
  }

  @Test
  void tomographyNamesAnInvertedOutcomeThatNoPreparedStateFixesAtOne() {
    SiteResult result =
        new SimulatedExperiment("tomography", "gadget: bell-measure", PAIR, 57_600)
            .run("{" + Fault.INVERTED.midCircuit(0) + "}", 1);

    assertNames(List.of(result), Kind.INVERTED, 0);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "qirb | {mcm_density: 0.05, cnot_density: 0.1, depths: [0, 8]} | 12000",
        "depumping | {depths: [0, 10, 20]} | 6000"
      })
  void aHealthyDeviceHasNoDiagnosisInNineteenRunsOfTwenty(
      String protocol, String options, long shots) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(protocol, options, EstimateAssertions.firstQubits(156), shots);
    String noise =
        "{readout_0_as_1: 0.01, readout_1_as_0: 0.04, one_qubit: 0.0003, two_qubit: 0.003,"
            + " mid_circuit: {misreport: 0.02}}";

    long alarms =
        IntStream.range(0, 20)
            .filter(
                seed ->
                    simulation.runAll(noise, seed).stream()
                        .anyMatch(result -> !result.diagnoses().isEmpty()))
            .count();

    System.out.println(protocol + ": " + alarms + " of 20 healthy runs had a diagnosis");
    assertThat(alarms).isLessThanOrEqualTo(1);
  }

  /** That is the only diagnosis, and no note blames the plan. */
  private static void assertNames(List<SiteResult> results, Kind kind, Integer... qubits) {
    assertThat(results.stream().flatMap(result -> result.diagnoses().stream()))
        .singleElement()
        .returns(kind, Diagnosis::kind)
        .returns(List.of(qubits), Diagnosis::qubits);
    assertThat(results.stream().flatMap(result -> result.notes().stream()))
        .noneMatch(note -> note.contains("more shots") || note.contains("smaller depths"));
  }
}
