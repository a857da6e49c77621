package org.midwatch.science.internal.engines.decoupling;

import java.util.List;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.science.internal.engines.options.MeasurementTime;

/** How long a device's operations take, in nanoseconds, and XX sequences that fill a wait. */
public record EchoTiming(Device device, MeasurementTime time) {
  public static final String KEY = "decoupling";

  // Hardware needs two pulses for a general Clifford, and as many around its native two-qubit gate.
  private static final int PULSES_PER_GATE = 2;

  /**
   * Refuses the setting that asks for decoupling if this qubit's measurement has no known length.
   */
  public void requireKnown(int qubit, Setting decoupling) {
    if (measurementNanos(qubit, false) == 0) {
      throw decoupling.problem(
          "decoupling cannot be timed, because "
              + device.name()
              + " does not state how long a measurement takes; add '"
              + MeasurementTime.KEY
              + ": 1.2us', or remove 'decoupling' if the device has no timed idle");
    }
  }

  public double measurementNanos(int qubit, boolean withReset) {
    return time.of(device, qubit, withReset);
  }

  /** How long a gate keeps one of its qubits busy. */
  public double gateNanos(Operation.Unitary gate, int qubit) {
    return gate instanceof Operation.VirtualZ
        ? 0
        : pairNanos(gate) + PULSES_PER_GATE * pulseNanos(qubit);
  }

  /** Nothing, if the wait is too short to hold the two pulses. */
  public List<Operation> echo(int qubit, double nanos) {
    // Four equal delays stay equal on any grid, so the wait between the pulses cancels the others.
    double quarter = Math.floor((nanos - 2 * pulseNanos(qubit)) / 4);
    if (quarter <= pulseNanos(qubit) / 2) {
      return List.of();
    }
    Operation wait = new Operation.Delay(quarter, Operation.Delay.Unit.NS, qubit);
    Operation flip = new Operation.Gate(OneQubitClifford.X, qubit);
    return List.of(wait, flip, wait, wait, flip, wait);
  }

  private double pulseNanos(int qubit) {
    return device.calibration().map(known -> known.qubits().get(qubit).pulseNanos()).orElse(0.0);
  }

  private double pairNanos(Operation.Unitary gate) {
    if (gate instanceof Operation.PairGate pair && device.calibration().isPresent()) {
      return device.calibration().get().coupler(pair.first(), pair.second()).orElseThrow().nanos();
    }
    return 0;
  }
}
