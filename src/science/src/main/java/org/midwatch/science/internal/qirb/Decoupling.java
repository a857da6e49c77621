package org.midwatch.science.internal.qirb;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.science.internal.options.MeasurementTime;

/** XX sequences on the qubits that would otherwise wait for a layer's measurements. */
record Decoupling(Device device, MeasurementTime time, boolean withReset) {
  // Hardware needs two pulses for a general Clifford, and as many around its native two-qubit gate.
  private static final int PULSES_PER_GATE = 2;

  /** The operations that are to follow those of a core layer. */
  List<Operation> after(List<Operation> core) {
    double window =
        core.stream()
            .filter(Operation.Measure.class::isInstance)
            .mapToDouble(measure -> time.of(device, measure.qubits().get(0), withReset))
            .max()
            .orElse(0);
    List<Operation> out = new ArrayList<>();
    for (Operation operation : core) {
      if (window > 0 && operation instanceof Operation.Unitary gate) {
        gate.qubits()
            .forEach(
                qubit ->
                    echo(
                        qubit,
                        window - pairNanos(gate) - PULSES_PER_GATE * pulseNanos(qubit),
                        out));
      }
    }
    return out;
  }

  // Four equal delays stay equal on any grid, so the wait between the pulses cancels those outside.
  private void echo(int qubit, double nanos, List<Operation> out) {
    double quarter = Math.floor((nanos - 2 * pulseNanos(qubit)) / 4);
    if (quarter > pulseNanos(qubit) / 2) {
      Operation wait = new Operation.Delay(quarter, Operation.Delay.Unit.NS, qubit);
      Operation flip = new Operation.Gate(OneQubitClifford.X, qubit);
      out.addAll(List.of(wait, flip, wait, wait, flip, wait));
    }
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
