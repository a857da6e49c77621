package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.ibm.Devices.circuit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.calibration.IbmSnapshot;

class MidCircuitMeasureTest {
  private static final String SHORTER = "measure: measure_2";
  private static final Circuit CHECK =
      circuit(3, "cz $4, $5;", "c[0] = measure $5;", "c[1] = measure $4; c[2] = measure $5;");

  @Test
  void aMeasurementIsMidCircuitIfItsQubitIsUsedOrItsBitIsTested() {
    Circuit source =
        circuit(
            5,
            "c[0] = measure $0; c[1] = measure $1; c[2] = measure $2;",
            "if (c[1]) x $3; delay[9ns] $2; c[3] = measure $0; c[4] = measure $3;");

    assertThat(MidCircuitMeasure.bitsIn(source.layers()).stream()).containsExactly(0, 1);
  }

  @Test
  void spectatorsWaitForTheShorterPulseAndOnlyThatPulseIsCheaper() {
    Target shorter = Devices.target(Devices.recorded("kingston"), SHORTER);
    Program program = shorter.lower(CHECK, 1000);

    assertThat(shorter.measureInstruction()).isEqualTo("measure_2");
    assertThat(program.text()).contains("delay[440dt] $4;");
    assertThat(Devices.target("kingston").lower(CHECK, 1000).cost() - program.cost())
        .isCloseTo(1000 * (2280e-9 - 1760e-9), within(1e-12));
  }

  @Test
  void theCalibrationHoldsBothErrors() {
    Calibration.Qubit usual =
        Devices.target("kingston").device().calibration().orElseThrow().qubits().get(1);
    Calibration.Qubit shorter =
        Devices.target(Devices.recorded("kingston"), SHORTER)
            .device()
            .calibration()
            .orElseThrow()
            .qubits()
            .get(1);

    assertThat(shorter.midCircuitError()).isEqualTo(0.0986328125);
    assertThat(shorter.readoutError())
        .isEqualTo(usual.readoutError())
        .isEqualTo(usual.midCircuitError())
        .isNotEqualTo(shorter.midCircuitError());
  }

  @Test
  void aQubitWithoutItsCalibrationIsOutOfOrderRatherThanTimedByAGuess() {
    IbmSnapshot snapshot = GenericDevice.named("ibm_test");
    ((ArrayNode) snapshot.properties().path("gates"))
        .removeIf(
            gate ->
                gate.path("gate").asText().equals("measure_2")
                    && gate.at("/qubits/0").asInt() == 5);

    assertThat(Devices.target(snapshot, "").device().objectionTo(5)).isEmpty();
    assertThatThrownBy(() -> Devices.target(snapshot, SHORTER).lower(CHECK, 1))
        .hasMessageContaining("qubit 5 of ibm_test is out of order");
  }

  @Test
  void aDeviceThatDoesNotListItIsRefused() {
    assertThatThrownBy(() -> Devices.target(Devices.recorded("strasbourg"), SHORTER))
        .hasMessageContainingAll("plan.yaml:2", "ibm_strasbourg does not list measure_2");
  }

  @Test
  void openQasmCannotSayIt() {
    assertThatThrownBy(
            () -> Devices.target(GenericDevice.named("ibm_test"), SHORTER + "\nformat: qasm"))
        .hasMessageContainingAll("plan.yaml:3", "set it to qpy");
  }
}
