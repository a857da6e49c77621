package org.midwatch.simulator.internal.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.internal.device.DeviceGraph;
import org.midwatch.internal.device.DeviceGraph.DeadCouplers;

/** Refuses what a device lacks. Dead qubits and couplers are accepted, and are fully noisy. */
public final class DeviceCheck {
  private final Device device;
  private final DeviceGraph graph;

  /** Two qubits, in no order. */
  public record Pair(int low, int high) {
    public static Pair of(int a, int b) {
      return new Pair(Math.min(a, b), Math.max(a, b));
    }
  }

  public DeviceCheck(Device device) {
    this.device = device;
    graph = DeviceGraph.of(device, DeadCouplers.KEPT);
  }

  /** The one coupler that counts for each pair, where a calibration lists both directions. */
  public static Map<Pair, Calibration.Coupler> couplers(Calibration calibration) {
    Map<Pair, Calibration.Coupler> couplers = new HashMap<>();
    for (Calibration.Coupler listed : calibration.couplers()) {
      couplers.computeIfAbsent(
          Pair.of(listed.first(), listed.second()),
          pair -> calibration.coupler(pair.low(), pair.high()).orElseThrow());
    }
    return couplers;
  }

  public int qubitCount() {
    return device.qubitCount();
  }

  public Optional<String> objectionTo(int qubit) {
    return qubit >= 0 && qubit < qubitCount() ? Optional.empty() : device.objectionTo(qubit);
  }

  public Optional<String> objectionTo(int a, int b) {
    if (Math.max(a, b) >= qubitCount()) {
      return objectionTo(Math.max(a, b));
    }
    return graph.areCoupled(a, b) ? Optional.empty() : device.objectionTo(a, b);
  }

  public Optional<String> objectionTo(Operation operation) {
    if (operation instanceof Operation.Delay delay
        && delay.unit() == Operation.Delay.Unit.DT
        && device.calibration().filter(known -> known.tickNanos() <= 0).isPresent()) {
      return Optional.of(
          "the calibration of " + device.name() + " has no dt; give the delay in ns");
    }
    List<Integer> qubits = operation.qubits();
    return qubits.size() == 1
        ? objectionTo(qubits.get(0))
        : objectionTo(qubits.get(0), qubits.get(1));
  }
}
