package org.midwatch.science.internal.engines.cycledesign;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;
import org.midwatch.science.learnability.PatternGraph;

/** A gadget's {@link HeadlineRate}, to first order, from a vendor's figures for its parts. */
final class StatedGadgetError {
  // In d dimensions, an average infidelity r is a Pauli error with probability r (d + 1) / d.
  private static final double PAULI_PER_PAIR_INFIDELITY = 1.25;
  private static final double PAULI_PER_PULSE_INFIDELITY = 1.5;

  private StatedGadgetError() {}

  /** Empty for a gadget with a reset, feed-forward, a delay or a swap, which have no figure. */
  static OptionalDouble of(PatternGraph graph, Calibration calibration, List<Integer> site) {
    Gadget gadget = graph.gadgets().get(0);
    double survival = 1;
    double readoutNanos = 0;
    for (Operation operation : new Circuit(0, gadget.layers()).operations().toList()) {
      List<Integer> qubits = operation.qubits().stream().map(site::get).toList();
      if (operation instanceof Operation.Measure) {
        Calibration.Qubit measured = calibration.qubits().get(qubits.get(0));
        survival *= 1 - measured.midCircuitError();
        readoutNanos = Math.max(readoutNanos, measured.midCircuitNanos());
      } else if (operation instanceof Operation.PairGate gate) {
        Optional<Calibration.Coupler> coupler = calibration.coupler(qubits.get(0), qubits.get(1));
        if (coupler.isEmpty() || gate.clifford() == TwoQubitClifford.SWAP) {
          return OptionalDouble.empty();
        }
        survival *= 1 - PAULI_PER_PAIR_INFIDELITY * coupler.get().error();
      } else if (!(operation instanceof Operation.Unitary)) {
        return OptionalDouble.empty();
      }
    }
    Set<Integer> excluded = HeadlineRate.of(graph).excluded();
    for (int place = 0; place < site.size(); place++) {
      Calibration.Qubit qubit = calibration.qubits().get(site.get(place));
      // A round's one-qubit gates merge with its twirl into about one pulse.
      survival *= 1 - PAULI_PER_PULSE_INFIDELITY * qubit.pulseError();
      if (place < gadget.unmeasuredQubits()) {
        int idle = place;
        for (Pauli letter : List.of(Pauli.X, Pauli.Y, Pauli.Z)) {
          if (!excluded.contains(
              gadget.labels().of(other -> other == idle ? letter : Pauli.I, 0, 0))) {
            survival *= 1 - idleError(letter, qubit, readoutNanos);
          }
        }
      }
    }
    return OptionalDouble.of(1 - survival);
  }

  private static double idleError(Pauli letter, Calibration.Qubit qubit, double nanos) {
    double t2 = Math.min(qubit.t2Nanos(), 2 * qubit.t1Nanos());
    double flip = -Math.expm1(-nanos / qubit.t1Nanos()) / 4;
    return letter == Pauli.Z ? -Math.expm1(-nanos / t2) / 2 - flip : flip;
  }
}
