package org.midwatch.simulator.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.SimulatorHarness;
import org.midwatch.simulator.internal.dense.Clusters;

/** Each rule of the manual on leakage and decay, against its closed form. */
class LeakageAndDecayTest {
  private static final String MEASURE = "c[0] = measure $0;";
  private static final String TWICE = MEASURE + "c[1] = measure $0;";

  private static SimulatorHarness withMidCircuit(String keys) {
    return SimulatorHarness.withNoise("{mid_circuit: {" + keys + "}}");
  }

  @Test
  void decayShowsInTheOutcomeOnlyIfItComesBeforeTheReading() {
    SimulatorHarness.assertDistribution(
        withMidCircuit("decay_before: 0.2, decay_after: 0.5").run(2, "x $0;" + TWICE),
        Map.of("00", 0.2, "10", 0.4, "11", 0.4));
  }

  @Test
  void aQubitLeaksFromTheLevelThatExcitationLeaves() {
    SimulatorHarness.assertDistribution(
        withMidCircuit("excitation: 0.3, decay_after: 1, leakage_from_1: 1")
            .run(2, MEASURE + "reset $0; c[1] = measure $0;"),
        Map.of("00", 0.7, "01", 0.3));
  }

  @Test
  void aQubitComesBackAsOneAndNeverGoesBothWaysInOneMeasurement() {
    SimulatorHarness.assertDistribution(
        withMidCircuit("leakage: 1, seepage: 1, leaked_reads_1: 0")
            .run(5, TWICE + "c[2] = measure $0; c[3] = measure $0; c[4] = measure $0;"),
        Map.of("00101", 1.0));
  }

  @Test
  void misreportsComeOnTopOfWhatALeakedQubitReads() {
    ShotTable table =
        withMidCircuit(
                "leakage: 1, leaked_reads_1: 0.7, misreport_0_as_1: 0.1, misreport_1_as_0: 0.2")
            .run(3, TWICE + "c[2] = measure $0;");
    SimulatorHarness.assertOdd(table, 0.7 * 0.8 + 0.3 * 0.1, 1);
    SimulatorHarness.assertOdd(table, 0.7, 2);
  }

  @Test
  void aQubitThatTheMapOfReadingsLeavesOutReadsOne() {
    SimulatorHarness.assertDistribution(
        withMidCircuit("leakage: 1, leaked_reads_1: {1: 0}")
            .run(2, MEASURE + "c[1] = measure $1;" + MEASURE + "c[1] = measure $1;"),
        Map.of("10", 1.0));
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "x $1;, 1", "h $1;, 0.5"})
  void aLeakedTargetDephasesItsControl(String turn, double chance) {
    String back = turn.startsWith("h") ? turn : "";
    SimulatorHarness.assertOdd(
        withMidCircuit("leakage_from_0: 1")
            .run(2, MEASURE + turn + "cx $1, $0;" + back + "c[1] = measure $1;"),
        chance,
        1);
  }

  @Test
  void theAgreementOfOutcomesWithFlipsDecaysToItsSteadyState() {
    double leakage = 0.06;
    double seepage = 0.1;
    int rounds = 30;
    StringBuilder text = new StringBuilder();
    for (int round = 0; round <= rounds; round++) {
      // A random flip, whose choice is recorded beside the outcome.
      text.append(
          "reset $1; h $1; c[%d] = measure $1; if (c[%1$d]) { x $0; } c[%d] = measure $0;"
              .formatted(2 * round, 2 * round + 1));
    }
    ShotTable table =
        withMidCircuit("leakage_from_0: {0: 0.02}, leakage_from_1: {0: 0.1}, seepage: 0.1")
            .run(2 * rounds + 2, text.toString());
    for (int round = 0; round < rounds; round++) {
      double unleaked =
          (seepage + leakage * Math.pow(1 - leakage - seepage, round)) / (leakage + seepage);
      // A qubit that comes back as 1 has just read 1, so it agrees too.
      double agreeing = (1 - leakage) * unleaked + seepage * (1 - unleaked);
      SimulatorHarness.assertOdd(
          table, (1 - agreeing) / 2, 2 * round + 1, 2 * round + 2, 2 * round + 3);
    }
  }

  @Test
  void moreQubitsMayBeEntangledThanTheDenseSimulatorHolds() {
    int qubits = 4 * Clusters.MOST_QUBITS;
    StringBuilder text = new StringBuilder("h $0;");
    for (int qubit = 1; qubit < qubits; qubit++) {
      text.append("cx $0, $" + qubit + ";");
    }
    SimulatorHarness.assertDistribution(
        SimulatorHarness.of(
                "{qubits: 40, noise: {mid_circuit: {decay_before: 0.2, leakage_from_1: 0.5}}}")
            .run(3, text + MEASURE + "reset $0; c[1] = measure $0; c[2] = measure $39;"),
        Map.of("000", 0.5, "001", 0.1, "101", 0.2, "111", 0.2));
  }

  @Test
  void crosstalkTurnsASpectatorByTheSignedAngleAtEachMeasurement() {
    String program = "h $1;" + TWICE + MEASURE + "sx $1; c[2] = measure $1;";
    ShotTable table =
        SimulatorHarness.withNoise(
                "{crosstalk: {measured: [0, 2], spectators: [1], axis: Z, angle: 0.2}}")
            .run(3, program);
    SimulatorHarness.assertOdd(table, (1 - Math.sin(2 * 0.2)) / 2, 2);
    assertThat(table)
        .isEqualTo(
            SimulatorHarness.withNoise(
                    "{channels: {after: measure, qubits: [0, 2], acts_on: 1, axis: Z, angle: 0.2}}")
                .run(3, program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          mid_circuit: {seepage: 5}                  | seepage is '5'; it must be a number from 0 to 1
          mid_circuit: {decay_after: [0.1]}          | decay_after is a list; write one value
          mid_circuit: {leakage_from_1: {9: 0.1}}    | has no qubit 9
          mid_circuit: {leakage_from1: 0.1}          | did you mean 'leakage_from_1'?
          mid_circuit: {seepage: 0.1}, depumping: 0.1 | seepage cannot be combined with depumping
          crosstalk: {measured: 0, axis: Z, angle: 1} | add 'spectators'
          crosstalk: {measured: 0, spectators: 1, axis: Z}  | 'angle' is missing
          crosstalk: {measured: 0, spectators: 1, angle: 1} | 'axis' is missing
          crosstalk: {measured: 0, spectators: [1, 2], axis: Z, angle: 1} | as in ZZ
          crosstalk: {measured: 0, spectators: 1, axis: Z, angle: 1, errors: {Z: 0.1}} | does one thing
          """)
  void aMistakeIsRefusedWithItsPlaceAndCure(String noise, String message) {
    assertThatThrownBy(() -> SimulatorHarness.withNoise("{" + noise + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("plan.yaml:2: ", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "leakage_from_0",
        "leakage_from_1",
        "seepage",
        "leaked_reads_1",
        "decay_before",
        "decay_after",
        "excitation"
      })
  void quditsRefuseTheKey(String key) {
    assertThatThrownBy(
            () ->
                SimulatorHarness.of(
                    "{qubits: 1, dimension: 3, noise: {mid_circuit: {" + key + ": 0.1}}}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(key, "qudits");
  }
}
