package org.midwatch.simulator.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.midwatch.simulator.SimulatorHarness.assertOdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.simulator.SimulatorFactory;
import org.midwatch.simulator.SimulatorHarness;
import org.midwatch.testing.Prerequisites;

/** Twins against closed forms, whose numbers are read straight from IBM's files. */
class TwinTest {
  private static Path file(String kind, String device) {
    return Prerequisites.shared("data/ibm/" + kind + "_" + device + ".json");
  }

  private static SimulatorHarness twin(String device, String more) {
    return SimulatorHarness.of(
        "calibration: {configuration: '"
            + file("conf", device)
            + "', properties: '"
            + file("props", device)
            + "'}\n"
            + more);
  }

  /** In the units of the file: microseconds for T1 and T2, nanoseconds for lengths. */
  private record Stated(JsonNode properties) {
    static Stated of(String device) {
      return new Stated(JsonFiles.read(file("props", device), 32));
    }

    double qubit(int qubit, String name) {
      return named(properties.path("qubits").path(qubit), name);
    }

    double gate(String gate, String name) {
      return named(find(properties.path("gates"), gate).path("parameters"), name);
    }

    /** What a readout leaves of an expectation value. */
    double contrast(int qubit) {
      return 1 - 2 * qubit(qubit, "readout_error");
    }

    /** What a pulse leaves: 1 - r d / (d - 1). */
    double pulse(int qubit) {
      return 1 - 2 * gate("sx" + qubit, "gate_error");
    }

    double decay(int qubit, String time, double nanos) {
      return Math.exp(-nanos / 1000 / qubit(qubit, time));
    }

    private static double named(JsonNode list, String name) {
      return find(list, name).path("value").asDouble();
    }

    private static JsonNode find(JsonNode list, String name) {
      return list.valueStream()
          .filter(item -> item.path("name").asText().equals(name))
          .findFirst()
          .orElseThrow();
    }
  }

  private static void assertMean(ShotTable table, double mean, int... bits) {
    assertOdd(table, (1 - mean) / 2, bits);
  }

  @Test
  void pulsesDecayAsRandomisedBenchmarkingWouldFindAndVirtualZsAreFree() {
    Stated stated = Stated.of("algiers");
    ShotTable table =
        twin("algiers", "").run(1, "x $0; rz(pi/2) $0;".repeat(1000) + "c[0] = measure $0;");
    assertMean(table, Math.pow(stated.pulse(0), 1000) * stated.contrast(0), 0);
  }

  @Test
  void aOneWayCouplerHasItsStatedErrorFromEitherEnd() {
    Stated stated = Stated.of("strasbourg");
    ShotTable table =
        twin("strasbourg", "").run(1, "cx $0, $1; cx $1, $0;".repeat(30) + "c[0] = measure $0;");
    assertMean(
        table,
        Math.pow(1 - stated.gate("ecr1_0", "gate_error") * 4 / 3, 60) * stated.contrast(0),
        0);
  }

  @Test
  void readoutErrorMisreportsMidCircuitAndLeavesTheQubitAlone() {
    double contrast = Stated.of("kingston").contrast(1);
    ShotTable table =
        twin("kingston", "")
            .run(2, "c[0] = measure $1; barrier;".repeat(20) + "c[1] = measure $1;");
    assertMean(table, contrast, 0);
    assertMean(table, contrast, 1);
    assertMean(table, contrast * contrast, 0, 1);
  }

  @Test
  void spectatorsRelaxAndDephaseDuringMeasurements() {
    Stated stated = Stated.of("algiers");
    double wait = 50 * stated.qubit(5, "readout_length");
    ShotTable table =
        twin("algiers", "")
            .run(
                3,
                "x $0; h $3; barrier;"
                    + "c[2] = measure $5; barrier;".repeat(50)
                    + "h $3; c[0] = measure $0; c[1] = measure $3;");
    assertMean(table, -stated.pulse(0) * stated.decay(0, "T1", wait) * stated.contrast(0), 0);
    assertMean(
        table, Math.pow(stated.pulse(3), 2) * stated.decay(3, "T2", wait) * stated.contrast(3), 1);
  }

  @Test
  void aDelayThatFillsAWaitAddsNothingAndALongerOneCountsOnce() {
    Stated stated = Stated.of("kingston");
    SimulatorHarness harness = twin("kingston", "");
    double rest = -stated.pulse(0) * stated.contrast(0);
    Map<String, Double> nanosByDelay =
        Map.of(
            "",
            2280.0,
            "delay[570dt] $0;",
            2280.0,
            "delay[1us] $0;",
            2280.0,
            "delay[1000dt] $0;",
            4000.0,
            "delay[5000ns] $0;",
            5000.0);
    nanosByDelay.forEach(
        (delay, nanos) ->
            assertMean(
                harness.run(
                    2,
                    "x $0; barrier;"
                        + ("c[1] = measure $1;" + delay + "barrier;").repeat(20)
                        + "c[0] = measure $0;"),
                rest * stated.decay(0, "T1", 20 * nanos),
                0));
  }

  @Test
  void feedForwardWaitsForItsBitAndAnUnusedQubitDoesNotDecay() {
    Stated stated = Stated.of("kingston");
    ShotTable table =
        twin("kingston", "")
            .run(
                3,
                "x $0; delay[50us] $1; c[1] = measure $1; if (c[1]) { rz(pi) $0; } c[0] = measure"
                    + " $0; barrier; c[2] = measure $2;");
    double wait = 50_000 + 2280 - stated.gate("sx0", "gate_length");
    assertMean(table, -stated.pulse(0) * stated.decay(0, "T1", wait) * stated.contrast(0), 0);
    assertMean(table, stated.contrast(2), 2);
  }

  @Test
  void aT2BeyondItsPhysicalLimitIsCutToTwiceT1() {
    Calibration.Qubit qubit = new Calibration.Qubit(true, 1000, 9000, 0, 0, 0, 0, 0);
    Device device =
        new Device(
            "odd", 1, true, Optional.of(new Calibration("today", 1, List.of(qubit), List.of())));
    SimulatorHarness harness =
        new SimulatorHarness(new SimulatorFactory().of(device, Optional.empty()));
    assertMean(harness.run(1, "h $0; delay[1us] $0; h $0; c[0] = measure $0;"), Math.exp(-0.5), 0);
  }

  @Test
  void deadPartsGiveCoinTosses() {
    ShotTable table =
        twin("kingston", "").run(2, "c[0] = measure $146; cz $111, $112; c[1] = measure $111;");
    assertOdd(table, 0.5, 0);
    assertOdd(table, 0.5, 1);
  }

  @Test
  void noiseAddsToTheCalibration() {
    ShotTable table = twin("algiers", "noise: {readout: 0.1}").run(1, "c[0] = measure $0;");
    assertMean(table, 0.8 * Stated.of("algiers").contrast(0), 0);
  }

  @Test
  void aTwinOfAnUncalibratedDeviceHasOnlyThePlansNoise() {
    SimulatorHarness harness =
        new SimulatorHarness(
            new SimulatorFactory()
                .of(
                    new Device("H2-1", 56, false, Optional.empty()),
                    Optional.of(Document.of("noise", "readout: {55: 0.1}").root())));
    assertThat(harness.simulator().connect().device())
        .isEqualTo(new Device("H2-1-twin", 56, false, Optional.empty()));
    SimulatorHarness.assertDistribution(
        harness.run(2, "cx $0, $55; delay[9dt] $0; c[0] = measure $0; c[1] = measure $55;"),
        Map.of("00", 0.9, "01", 0.1));
  }

  @Test
  void pairsThatTheDeviceLacksAreRefusedInProgramsCircuitsAndNoise() {
    String objection =
        "qubits 3 and 9 are not coupled on ibm_kingston-twin; qubit 3 is coupled to 2, 4 and 16";
    Simulator twin = twin("kingston", "").simulator();
    assertThatThrownBy(() -> twin.sample("a.qasm", "x $3;\n  cz $3, $9;", 1, 1, table -> {}))
        .hasMessage("a.qasm:2:3: " + objection);
    Circuit circuit =
        new Circuit(0, List.of(Layer.of(new Operation.PairGate(TwoQubitClifford.CZ, 3, 9))));
    assertThatThrownBy(() -> twin.connect().lower(circuit, 1))
        .hasMessage("the circuit: " + objection);
    assertThatThrownBy(
            () -> twin("kingston", "noise: {gates: [{gate: cz, qubits: [3, 9], errors: {}}]}"))
        .hasMessage("plan.yaml:2: " + objection);
  }

  @Test
  void aSizeThatContradictsTheCalibrationIsRefused() {
    Prerequisites.shared("data/ibm");

    assertThatThrownBy(() -> twin("algiers", "qubits: 5"))
        .hasMessage(
            "plan.yaml:2: qubits is 5, but ibm_algiers has 27; remove 'qubits', as the calibration"
                + " gives the size");
  }
}
