package org.midwatch.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.testing.Prerequisites;

class IbmSnapshotTest {
  private static Device device(String configuration, String properties) {
    return IbmSnapshot.read(
            Prerequisites.shared("data/ibm/conf_" + configuration + ".json"),
            Prerequisites.shared("data/ibm/props_" + properties + ".json"))
        .device();
  }

  @Test
  void kingstonHasItsKnownDeadQubitsAndTimes() {
    Device kingston = device("kingston", "kingston");
    Calibration calibration = kingston.calibration().orElseThrow();
    assertThat(IntStream.range(0, 156).filter(qubit -> kingston.objectionTo(qubit).isPresent()))
        .containsExactly(96, 112, 113, 131, 146);
    assertThat(calibration.qubits().get(0).readoutNanos()).isEqualTo(2280);
    assertThat(calibration.qubits().get(146).t1Nanos()).isInfinite();
    assertThat(
            calibration.couplers().stream()
                .filter(
                    pair ->
                        pair.first() < pair.second()
                            && kingston.objectionTo(pair.first(), pair.second()).isEmpty()))
        .hasSize(164);
    assertThat(kingston.objectionTo(3, 9))
        .contains(
            "qubits 3 and 9 are not coupled on ibm_kingston; qubit 3 is coupled to 2, 4 and 16");
  }

  @Test
  void aOneWayCouplerIsFoundFromBothEnds() {
    Calibration.Coupler coupler =
        device("strasbourg", "strasbourg").calibration().orElseThrow().coupler(0, 1).orElseThrow();
    assertThat(List.of(coupler.first(), coupler.second())).containsExactly(1, 0);
    assertThat(coupler.gate()).isEqualTo(TwoQubitClifford.ECR);
  }

  @Test
  void filesOfTwoDevicesAreRefused() {
    Prerequisites.shared("data/ibm");

    assertThatThrownBy(() -> device("algiers", "kingston"))
        .hasMessageContaining("give both files of one device");
  }
}
