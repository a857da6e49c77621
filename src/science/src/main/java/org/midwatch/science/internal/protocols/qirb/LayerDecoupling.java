package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Operation;
import org.midwatch.science.internal.engines.decoupling.EchoTiming;

/** XX sequences on the qubits that would otherwise wait for a layer's measurements. */
record LayerDecoupling(EchoTiming timing, boolean withReset) {
  /** The operations that are to follow those of a core layer. */
  List<Operation> after(List<Operation> core) {
    double window =
        core.stream()
            .filter(Operation.Measure.class::isInstance)
            .mapToDouble(measure -> timing.measurementNanos(measure.qubits().get(0), withReset))
            .max()
            .orElse(0);
    List<Operation> out = new ArrayList<>();
    for (Operation operation : core) {
      if (window > 0 && operation instanceof Operation.Unitary gate) {
        gate.qubits()
            .forEach(
                qubit -> out.addAll(timing.echo(qubit, window - timing.gateNanos(gate, qubit))));
      }
    }
    return out;
  }
}
