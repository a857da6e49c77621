package org.midwatch.app.internal.records;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;

/**
 * A device's qubits and couplers on the night of a run.
 *
 * @param couplers none if the device has no calibration, and so couples every pair
 */
public record Chip(int qubitCount, List<Integer> deadQubits, List<Coupler> couplers) {
  /** A pair of qubits, the lower first. */
  public record Coupler(int first, int second, boolean working) {}

  public static Chip of(Device device) {
    return new Chip(
        device.qubitCount(),
        IntStream.range(0, device.qubitCount())
            .filter(qubit -> device.objectionTo(qubit).isPresent())
            .boxed()
            .toList(),
        device.calibration().map(Chip::couplersOf).orElse(List.of()));
  }

  // A pair may be offered in both directions, and works if either does.
  private static List<Coupler> couplersOf(Calibration calibration) {
    Map<List<Integer>, Boolean> working = new LinkedHashMap<>();
    for (Calibration.Coupler coupler : calibration.couplers()) {
      List<Integer> pair = Stream.of(coupler.first(), coupler.second()).sorted().toList();
      working.merge(pair, coupler.working(), Boolean::logicalOr);
    }
    return working.entrySet().stream()
        .map(pair -> new Coupler(pair.getKey().get(0), pair.getKey().get(1), pair.getValue()))
        .toList();
  }
}
