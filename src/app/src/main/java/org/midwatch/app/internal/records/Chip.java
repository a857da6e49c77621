package org.midwatch.app.internal.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Collections;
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
 * @param couplers none if the device couples every pair
 * @param places of the qubits to draw; none if all are to be laid out by their couplers
 */
public record Chip(
    int qubitCount,
    List<Integer> deadQubits,
    List<Coupler> couplers,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<QubitPlace> places) {
  public Chip(int qubitCount, List<Integer> deadQubits, List<Coupler> couplers) {
    this(qubitCount, deadQubits, couplers, List.of());
  }

  /** Where a qubit is, in any unit. */
  public record QubitPlace(int qubit, double x, double y) {}

  /** A pair of qubits, the lower first. */
  public record Coupler(int first, int second, boolean working) {}

  public static Chip of(Device device) {
    return new Chip(
        device.qubitCount(),
        IntStream.range(0, device.qubitCount())
            .filter(qubit -> device.objectionTo(qubit).isPresent())
            .boxed()
            .toList(),
        device.calibration().map(Chip::couplersOf).orElseGet(() -> listedCouplersOf(device)));
  }

  /** The qubits that a map shows. */
  public IntStream drawnQubits() {
    return places.isEmpty()
        ? IntStream.range(0, qubitCount)
        : places.stream().mapToInt(QubitPlace::qubit);
  }

  private static List<Coupler> listedCouplersOf(Device device) {
    return device.listedCouplers().orElse(List.of()).stream()
        .map(pair -> new Coupler(Collections.min(pair), Collections.max(pair), true))
        .distinct()
        .toList();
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
