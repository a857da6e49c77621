package org.midwatch.simulator.internal.noise;

import static org.midwatch.simulator.SimulatorHarness.assertDistribution;
import static org.midwatch.simulator.SimulatorHarness.assertOdd;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.SimulatorHarness;

/** Each noise key against its closed form, on frames and on the tableau. */
@ParameterizedClass
@ValueSource(strings = {"", "if (c[0]) { rz(pi/2) $5; }"})
class NoiseTest {
  // Qubits 2 and 3 hold the other halves of Bell pairs, so the Paulis on 0 and 1 can be read off.
  private static final String ENTANGLE_0 = "h $0; cx $0, $2;";
  private static final String ENTANGLE_1 = "h $1; cx $1, $3;";

  /** X on qubit 0 sets c[0], and Z sets c[1]. */
  private static final String READ_0 = "cx $0, $2; h $0; c[0] = measure $2; c[1] = measure $0;";

  private static final String READ_1 = "cx $1, $3; h $1; c[2] = measure $3; c[3] = measure $1;";

  private final String samplerChoice;

  NoiseTest(String samplerChoice) {
    this.samplerChoice = samplerChoice;
  }

  private ShotTable run(String noise, int bits, String statements) {
    return SimulatorHarness.withNoise(noise).run(bits, samplerChoice + statements);
  }

  @Test
  void preparationFlipsAtTheStartAndNotAfterAReset() {
    ShotTable table =
        run(
            "{preparation: 0.1}",
            3,
            "c[0] = measure $0; c[1] = measure $0; reset $0; c[2] = measure $0;");
    assertDistribution(table, Map.of("000", 0.9, "110", 0.1));
  }

  @Test
  void readoutSparesMeasurementsWhoseQubitIsUsedOrWhoseBitIsTested() {
    ShotTable table =
        run(
            "{readout: 0.2}",
            4,
            "c[0] = measure $0; c[1] = measure $1; c[2] = measure $0; if (c[1]) { x $2; } c[3] ="
                + " measure $3; delay[8ns] $3;");
    assertDistribution(table, Map.of("0000", 0.64, "0010", 0.16, "0001", 0.16, "0011", 0.04));
  }

  @Test
  void aRateMayDifferFromQubitToQubit() {
    ShotTable table =
        run(
            "{readout: {0: 0, 1: 1, 3: 0.1%, default: 0.6}}",
            4, "c[0] = measure $0; c[1] = measure $1; c[2] = measure $2; c[3] = measure $3;");
    assertOdd(table, 0, 0);
    assertOdd(table, 1, 1);
    assertOdd(table, 0.6, 2);
    assertOdd(table, 0.001, 3);
  }

  @Test
  void anIdentityDepolarisesAndAVirtualZDoesNot() {
    ShotTable table =
        run("{one_qubit: {2: 0.3}}", 2, ENTANGLE_0 + "id $2; rz(pi) $2; rz(pi) $2;" + READ_0);
    assertDistribution(table, Map.of("00", 0.7, "10", 0.1, "01", 0.1, "11", 0.1));
  }

  @Test
  void aTwoQubitGateSuffersAllFifteenPaulisAlike() {
    ShotTable table =
        run(
            "{two_qubit: {1-0: 0.3}}",
            4,
            ENTANGLE_0 + ENTANGLE_1 + "cz $2, $3; cz $0, $1;" + READ_0 + READ_1);
    Map<String, Double> expected = new HashMap<>();
    for (int pauli = 0; pauli < 16; pauli++) {
      expected.put(Integer.toBinaryString(16 + pauli).substring(1), pauli == 0 ? 0.7 : 0.02);
    }
    assertDistribution(table, expected);
  }

  @Test
  void aPairWithNoRateOfItsOwnTakesTheMeanOfItsQubits() {
    assertOdd(
        run("{two_qubit: {0: 0.1, default: 0.5}}", 1, "cx $0, $1; c[0] = measure $0;"),
        0.3 * 8 / 15,
        0);
  }

  @Test
  void aConditionalGateIsNoisyOnlyInTheShotsThatGetIt() {
    ShotTable table =
        run(
            "{one_qubit: {1: 0.3}}",
            2,
            "h $0; c[0] = measure $0; if (c[0]) { x $1; } c[1] = measure $1;");
    assertDistribution(table, Map.of("00", 0.5, "11", 0.4, "10", 0.1));
  }

  @Test
  void theThreeMidCircuitFlipsAreIndependent() {
    ShotTable table =
        run(
            "{mid_circuit: {flip_before: 0.05, misreport: 0.1, flip_after: 0.2}}",
            2,
            "c[0] = measure $0; c[1] = measure $0;");
    assertDistribution(
        table,
        Map.of(
            "00", 0.95 * 0.9 * 0.8 + 0.05 * 0.1 * 0.2,
            "01", 0.95 * 0.9 * 0.2 + 0.05 * 0.1 * 0.8,
            "10", 0.95 * 0.1 * 0.8 + 0.05 * 0.9 * 0.2,
            "11", 0.95 * 0.1 * 0.2 + 0.05 * 0.9 * 0.8));
  }

  @Test
  void feedForwardActsOnTheMisreportedOutcome() {
    ShotTable table =
        run(
            "{mid_circuit: {misreport: 0.1}}",
            2,
            "c[0] = measure $0; if (c[0]) { x $0; } c[1] = measure $0;");
    assertDistribution(table, Map.of("00", 0.9, "11", 0.1));
  }

  @Test
  void anInstrumentsLabelIsTheSpectatorsLetterThenAThenB() {
    ShotTable table =
        run(
            "{instruments: [{measured: [1], spectators: [0], errors: {I01: 0.01, I10: 0.02, X11:"
                + " 0.04, Y00: 0.08, Z10: 0.16}}]}",
            4,
            ENTANGLE_0 + "c[2] = measure $1;" + READ_0 + "c[3] = measure $1;");
    assertDistribution(
        table,
        Map.of("0000", 0.69, "0001", 0.01, "0011", 0.02, "1010", 0.04, "1100", 0.08, "0111", 0.16));
  }

  @Test
  void aJointTableHoldsWithStatementsBetweenItsMeasurements() {
    ShotTable table =
        run(
            "{instruments: [{measured: [4, 1], spectators: [0], errors: {I1000: 0.02, X0001: 0.04,"
                + " Z0101: 0.08, Y1110: 0.16}}]}",
            6,
            ENTANGLE_0
                + "h $4; c[2] = measure $1; x $1; h $4; c[3] = measure $4; barrier;"
                + READ_0
                + "x $1; c[4] = measure $1; c[5] = measure $4;");
    assertDistribution(
        table,
        Map.of("000000", 0.7, "000101", 0.02, "100010", 0.04, "011000", 0.08, "111110", 0.16));
  }

  @Test
  void aJointTableNeedsAllOfItsQubitsMidCircuitInOneLayer() {
    String noise = "{instruments: [{measured: [0, 1], errors: {1111: 1}}]}";
    assertDistribution(
        run(noise, 2, "c[0] = measure $0; barrier; c[1] = measure $1; x $0; x $1;"),
        Map.of("00", 1.0));
    assertDistribution(
        run(noise, 2, "c[0] = measure $0; c[1] = measure $1; x $0;"), Map.of("00", 1.0));
    assertDistribution(
        run(noise, 3, "c[0] = measure $0; c[1] = measure $0; c[2] = measure $1; x $0; x $1;"),
        Map.of("101", 1.0));
  }

  @Test
  void aGateTableActsAfterItsGateAndOnlyInItsDirection() {
    String noise = "{gates: [{gate: cx, qubits: [0, 1], errors: {XI: 0.02, IZ: 0.04, ZY: 0.08}}]}";
    assertDistribution(
        run(noise, 4, ENTANGLE_0 + ENTANGLE_1 + "cx $2, $3; cx $0, $1;" + READ_0 + READ_1),
        Map.of("0000", 0.86, "1000", 0.02, "0001", 0.04, "0111", 0.08));
    assertDistribution(run(noise, 1, "cx $1, $0; cz $0, $1; c[0] = measure $0;"), Map.of("0", 1.0));
  }

  @Test
  void aSymmetricGatesLettersFollowTheQubitsOfItsTable() {
    ShotTable table =
        run(
            "{gates: [{gate: cz, qubits: [0, 1], errors: {II: 0.9, XI: 0.1}}, {gate: id, qubits: 1,"
                + " errors: {Y: 0.5}}]}",
            2,
            "cz $1, $0; id $0; id $1; c[0] = measure $0; c[1] = measure $1;");
    assertDistribution(table, Map.of("00", 0.45, "01", 0.45, "10", 0.05, "11", 0.05));
  }

  @Test
  void errorsTooRareForOneChunkStillAddUp() {
    ShotTable table = run("{one_qubit: 3e-5}", 1, "id $0;".repeat(100) + "c[0] = measure $0;");
    assertOdd(table, (1 - Math.pow(1 - 4e-5, 100)) / 2, 0);
  }
}
