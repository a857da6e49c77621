package org.midwatch.app.internal.sites;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Device;

/** Which qubits of a device are next to which. Without a calibration they count as a line. */
final class Neighbours {
  private final List<BitSet> adjacent;

  Neighbours(Device device) {
    adjacent = Stream.generate(BitSet::new).limit(device.qubitCount()).toList();
    device
        .calibration()
        .ifPresentOrElse(
            calibration ->
                calibration.couplers().forEach(coupler -> join(coupler.first(), coupler.second())),
            () -> IntStream.range(1, device.qubitCount()).forEach(qubit -> join(qubit - 1, qubit)));
  }

  boolean areCoupled(int one, int other) {
    return adjacent.get(one).get(other);
  }

  /** These qubits, and all that are at most so many couplers away. */
  BitSet around(List<Integer> qubits, int steps) {
    BitSet reached = new BitSet();
    qubits.forEach(reached::set);
    for (int step = 0; step < steps; step++) {
      reached.stream().boxed().toList().forEach(qubit -> reached.or(adjacent.get(qubit)));
    }
    return reached;
  }

  private void join(int one, int other) {
    adjacent.get(one).set(other);
    adjacent.get(other).set(one);
  }
}
