package org.midwatch.simulator.internal.dense;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.SimulatorHarness;

class DenseNoiseTest {
  private static final String TWICE = "c[0] = measure $0; c[1] = measure $0;";

  private static double flipped(double angle) {
    return Math.pow(Math.sin(angle / 2), 2);
  }

  private static SimulatorHarness withChannels(String channels) {
    return SimulatorHarness.withNoise("{channels: [" + channels + "]}");
  }

  @Test
  void rotationsAfterGatesAddUpAsAmplitudes() {
    ShotTable table =
        withChannels("{after: one_qubit, qubits: [0], axis: X, angle: 10deg}")
            .run(2, "id $0; id $1; id $0; rz(0) $0; id $0; c[0] = measure $0; c[1] = measure $1;");
    SimulatorHarness.assertOdd(table, flipped(Math.toRadians(30)), 0);
    SimulatorHarness.assertOdd(table, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({"sx, 1", "sxdg, 1", "x, 2", "y, 2"})
  void anOverRotationContinuesTheGatesOwnTurn(String gate, int quarterTurns) {
    SimulatorHarness harness = withChannels("{after: " + gate + ", over_rotation: 0.2}");
    SimulatorHarness.assertOdd(
        harness.run(1, (gate + " $0;").repeat(3) + "c[0] = measure $0;"),
        flipped(3 * (quarterTurns * Math.PI / 2 + 0.2)),
        0);
  }

  @Test
  void anOverRotatedCnotTurnsItsTargetOnlyIfTheControlIsSet() {
    SimulatorHarness harness = withChannels("{after: cx, qubits: [0, 1], over_rotation: 0.5}");
    SimulatorHarness.assertOdd(harness.run(1, "cx $0, $1; c[0] = measure $1;"), 0, 0);
    SimulatorHarness.assertOdd(
        harness.run(1, "x $0; cx $0, $1; c[0] = measure $1;"), 1 - flipped(0.5), 0);
  }

  @Test
  void theLettersOfAnAxisFollowTheEntrysQubitsWhicheverWayTheGateIsWritten() {
    SimulatorHarness.assertDistribution(
        withChannels("{after: cz, qubits: [0, 1], axis: ZX, angle: 1}")
            .run(2, "cz $1, $0; c[0] = measure $0; c[1] = measure $1;"),
        Map.of("00", 1 - flipped(1), "01", flipped(1)));
  }

  @ParameterizedTest
  @CsvSource({
    "before: measure, 11",
    "after: measure, 01",
    "before: readout, 01",
    "after: preparation, 11"
  })
  void aChannelActsAtItsMoment(String moment, String record) {
    SimulatorHarness.assertDistribution(
        withChannels("{" + moment + ", axis: Y, angle: 0.8 rad}").run(2, TWICE),
        Map.of("00", 1 - flipped(0.8), record, flipped(0.8)));
  }

  @Test
  void dampingEmptiesTheExcitedStateAndShrinksCoherenceByItsRoot() {
    SimulatorHarness harness =
        withChannels("{after: measure, qubits: 0, acts_on: 1, damping: 0.36}");
    String end = "c[1] = measure $1;";
    SimulatorHarness.assertOdd(harness.run(2, "x $1;" + TWICE + end), 0.64, 1);
    SimulatorHarness.assertOdd(harness.run(2, TWICE + end), 0, 1);
    SimulatorHarness.assertOdd(harness.run(2, "h $1;" + TWICE + "h $1;" + end), 0.1, 1);
  }

  @Test
  void readoutErrorsMayDependOnTheState() {
    SimulatorHarness harness =
        SimulatorHarness.withNoise(
            "{readout_0_as_1: 0.1, readout_1_as_0: 0.3,"
                + " mid_circuit: {misreport_0_as_1: 0.2, misreport_1_as_0: 0.4}}");
    SimulatorHarness.assertDistribution(
        harness.run(2, TWICE), Map.of("00", 0.72, "01", 0.08, "10", 0.18, "11", 0.02));
    SimulatorHarness.assertDistribution(
        harness.run(2, "x $0;" + TWICE), Map.of("11", 0.42, "10", 0.18, "01", 0.28, "00", 0.12));
  }

  @Test
  void detuningTurnsAWaitingQubitAndAnEchoUndoesIt() {
    SimulatorHarness harness =
        SimulatorHarness.withNoise("{detuning: {1: 100kHz}, durations: {measure: 2us}}");
    UnaryOperator<String> ramsey =
        during ->
            "h $1; barrier; c[0] = measure $0;" + during + "barrier; h $1; c[1] = measure $1;";
    SimulatorHarness.assertOdd(harness.run(2, ramsey.apply("")), flipped(0.4 * Math.PI), 1);
    SimulatorHarness.assertOdd(
        harness.run(2, ramsey.apply("delay[500ns] $1; x $1; delay[1us] $1; x $1;")), 0, 1);
    SimulatorHarness.assertOdd(
        harness.run(2, ramsey.apply("delay[500ns] $1; x $1; delay[500ns] $1; x $1;")),
        flipped(0.2 * Math.PI),
        1);
  }

  @Test
  void krausOperatorsReplaceTheMeasurement() {
    // A weak measurement, which leaves |+⟩ as 0.8|0⟩ + 0.6i|1⟩ or as 0.6|0⟩ + 0.8|1⟩.
    SimulatorHarness harness =
        SimulatorHarness.withNoise(
            "{instruments: [{measured: 0, kraus:"
                + " {0: [[[0.8, 0], [0, 6e-1i]]], 1: [[[0.6+0j, 0], [0, 0.8]]]}}]}");
    SimulatorHarness.assertDistribution(
        harness.run(2, "h $0; c[0] = measure $0; sx $0; c[1] = measure $0;"),
        Map.of("00", 0.49, "01", 0.01, "10", 0.25, "11", 0.25));
  }

  @Test
  void aJointKrausInstrumentOrdersQubitsAndOutcomesAsListed() {
    // Reports 01 and flips the first of its qubits, whatever the state.
    SimulatorHarness harness =
        SimulatorHarness.withNoise(
            "{instruments: [{measured: [1, 0], kraus:"
                + " {01: [[[0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0]]]}}]}");
    SimulatorHarness.assertDistribution(
        harness.run(
            4,
            "c[0] = measure $0; id $0; c[1] = measure $1; c[2] = measure $0; c[3] = measure $1;"),
        Map.of("1001", 1.0));
  }

  @Test
  void crosstalkFollowsAMidCircuitMeasurementButNoDelayOrFinalOne() {
    SimulatorHarness harness =
        SimulatorHarness.withNoise(
            "{crosstalk: [{measured: [0, 2], spectators: 1, errors: {X: 0.2}}]}");
    SimulatorHarness.assertOdd(harness.run(3, TWICE + "c[2] = measure $1;"), 0.2, 2);
    SimulatorHarness.assertOdd(
        harness.run(3, "delay[1us] $0; c[0] = measure $0; c[2] = measure $1;"), 0, 2);
  }

  @Test
  void aLeakedQubitReadsOneEvenAfterAReset() {
    SimulatorHarness.assertDistribution(
        SimulatorHarness.withNoise("{mid_circuit: {leakage: 0.25}}")
            .run(3, TWICE + "reset $0; c[2] = measure $0;"),
        Map.of("000", 0.5625, "001", 0.1875, "011", 0.25));
  }

  @Test
  void aLeakedControlRandomisesItsTarget() {
    SimulatorHarness.assertDistribution(
        SimulatorHarness.withNoise("{mid_circuit: {leakage: 0.5}}")
            .run(2, "c[0] = measure $0; cx $0, $1; c[0] = measure $0; c[1] = measure $1;"),
        Map.of("00", 0.5, "10", 0.25, "11", 0.25));
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "3", "20"})
  void depumpingFollowsTheBrightStateModel(int exposures) {
    double rate = 0.1;
    double spam = 0.02;
    String light = "c[0] = measure $0; reset $0;".repeat(exposures);
    ShotTable table =
        SimulatorHarness.withNoise(
                "{readout: 0.02, depumping: [{measured: 0, spectators: [1, 2], rate: 0.1}]}")
            .run(
                4,
                "x $1; x $3;"
                    + light
                    + "x $1; x $3; c[1] = measure $1; c[2] = measure $2; c[3] = measure $3;");
    double survival = (1 + spam + (2 - 4 * spam) * Math.exp(-3 * rate * 2 * exposures)) / 3;
    SimulatorHarness.assertOdd(table, 1 - survival, 1);
    SimulatorHarness.assertOdd(table, spam, 2);
    SimulatorHarness.assertOdd(table, spam, 3);
  }

  @Test
  void aResetBringsADepumpedIonBack() {
    SimulatorHarness.assertOdd(
        SimulatorHarness.withNoise("{depumping: 1}")
            .run(1, "x $1; reset $0; reset $1; c[0] = measure $1;"),
        0,
        0);
  }

  @Test
  void onlyTheQubitsJoinedToAChannelCountTowardsTheLimit() {
    SimulatorHarness harness =
        SimulatorHarness.of(
            "qubits: 40\nnoise: {channels: [{after: h, qubits: 0, axis: Z, angle: 1}]}");
    BiFunction<Integer, Integer, String> chain =
        (from, to) ->
            IntStream.range(from, to)
                .mapToObj(q -> "cx $" + q + ", $" + (q + 1) + ";")
                .collect(joining());
    ShotTable table =
        harness.run(
            2,
            "h $0; h $0;"
                + chain.apply(0, 9)
                + "c[0] = measure $9; if (c[0]) x $10;"
                + chain.apply(10, 39)
                + "c[1] = measure $39;");
    SimulatorHarness.assertDistribution(table, Map.of("00", 1 - flipped(1), "11", flipped(1)));
    assertThatThrownBy(
            () ->
                harness
                    .simulator()
                    .sample("wide.qasm", "h $0;" + chain.apply(0, 10), 1, 1, shots -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "wide.qasm", "at most 10 joined qubits", "these 11", "Pauli noise");
  }

  @Test
  void theSeedAloneDecidesTheShots() {
    SimulatorHarness harness = withChannels("{after: one_qubit, damping: 0.3}");
    Program program = Program.free("bit[2] c; h $0;" + TWICE, 2, 20_000);
    assertThat(harness.run(program, 5))
        .isEqualTo(harness.run(program, 5))
        .isNotEqualTo(harness.run(program, 6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channels: [{axis: X, angle: 1}] | either 'before' or 'after'",
        "channels: [{after: x}] | does one thing",
        "channels: [{after: x, axis: XX, angle: 1}] | the axis 'XX' does not fit",
        "channels: [{after: x, axis: X, angle: 45}] | at most one turn",
        "channels: [{after: cx, axis: XX, angle: 1}] | 'qubits' is missing",
        "channels: [{after: measure, over_rotation: 1}] | no axis of its own",
        "channels: [{after: cx, qubits: [0, 1], damping: 0.1}] | damping acts on one qubit",
        "channels: [{after: x, kraus: [[[1, 0], [0, 0.9]]]}] | do not preserve the trace",
        "channels: [{after: x, kraus: [[1, 0], [0, 1]]}] | 2 rows of 2 entries",
        "channels: [{after: x, kraus: [[[1, 0], [0, one]]]}] | 'one' is not a number",
        "instruments: [{measured: 0, kraus: {0: [[[1, 0], [0, 0]]]}}] | do not preserve the trace",
        "instruments: [{measured: 0, kraus: {2: [[[1, 0], [0, 1]]]}}] | '2' is not an outcome",
        "crosstalk: [{measured: 0, errors: {X: 0.1}}] | add 'spectators'",
        "detuning: 5kHz | nothing takes time",
        "{detuning: 5, durations: {measure: 1us}} | a frequency with its unit"
      })
  void aMistakeIsRefusedWithItsCure(String noise, String message) {
    assertThatThrownBy(
            () -> SimulatorHarness.withNoise(noise.startsWith("{") ? noise : "{" + noise + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("plan.yaml:2: ")
        .hasMessageContaining(message);
  }
}
