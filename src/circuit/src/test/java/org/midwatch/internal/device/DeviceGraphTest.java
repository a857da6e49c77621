package org.midwatch.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.device.DeviceGraph.DeadCouplers;

class DeviceGraphTest {
  // The line 0-1-2-3-4, with a dead coupler between 1 and 2, and qubit 5 alone.
  private static final Device CHIP =
      new Device(
          "chip",
          6,
          true,
          Optional.of(
              new Calibration(
                  "today",
                  1,
                  Collections.nCopies(6, new Calibration.Qubit(true, 1, 1, 0, 1, 0, 1, 1)),
                  List.of(
                      coupler(3, 4, true),
                      coupler(3, 2, true),
                      coupler(1, 2, false),
                      coupler(0, 1, true),
                      coupler(1, 0, false)))));

  private static Calibration.Coupler coupler(int first, int second, boolean working) {
    return new Calibration.Coupler(first, second, TwoQubitClifford.CZ, working, 0, 1);
  }

  @Test
  void aDeadCouplerIsAStepOnlyIfItIsKept() {
    assertThat(DeviceGraph.of(CHIP, DeadCouplers.KEPT).distancesFrom(0))
        .containsExactly(0, 1, 2, 3, 4, -1);
    assertThat(DeviceGraph.of(CHIP, DeadCouplers.DROPPED).distancesFrom(0))
        .containsExactly(0, 1, -1, -1, -1, -1);
  }

  @Test
  void aNeighbourhoodGrowsFromEveryQubitOfASite() {
    assertThat(DeviceGraph.line(12).within(2, List.of(1, 8)).stream())
        .containsExactly(0, 1, 2, 3, 6, 7, 8, 9, 10);
    assertThat(DeviceGraph.line(12).within(0, List.of(1, 8)).stream()).containsExactly(1, 8);
  }

  @Test
  void chosenQubitsGoByTheirPlaceAndTheLargestComponentComesFirst() {
    List<Integer> qubits = List.of(1, 4, 3, 2);
    DeviceGraph graph = DeviceGraph.among(CHIP, qubits, DeadCouplers.DROPPED);

    assertThat(neighbours(graph, 2)).containsExactly(1, 3);
    assertThat(graph.areCoupled(0, 3)).isFalse();
    assertThat(graph.components(qubits)).containsExactly(List.of(4, 3, 2), List.of(1));
  }

  @Test
  void withoutACalibrationEveryPairIsCoupled() {
    DeviceGraph graph = DeviceGraph.of(Device.fullyConnected("trap", 4), DeadCouplers.DROPPED);

    assertThat(neighbours(graph, 1)).containsExactly(0, 2, 3);
    assertThat(graph.distancesFrom(2)).containsExactly(1, 1, 0, 1);
  }

  private static IntStream neighbours(DeviceGraph graph, int qubit) {
    return IntStream.range(0, graph.degree(qubit)).map(index -> graph.neighbour(qubit, index));
  }
}
