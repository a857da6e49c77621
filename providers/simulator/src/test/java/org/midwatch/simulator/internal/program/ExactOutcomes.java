package org.midwatch.simulator.internal.program;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.internal.gates.EulerAngles;
import org.midwatch.testing.StateVector;

/** The distribution of a noiseless circuit's records, by following every branch on amplitudes. */
final class ExactOutcomes {
  private static final double PI = Math.PI;

  private ExactOutcomes() {}

  static Map<String, Double> of(Circuit circuit, int qubits) {
    Map<String, Double> outcomes = new TreeMap<>();
    follow(
        circuit.operations().toList(),
        StateVector.zeros(qubits),
        "0".repeat(circuit.bits()),
        outcomes);
    return outcomes;
  }

  // States are not normalised, so a branch's squared norm is its probability.
  private static void follow(
      List<Operation> rest, StateVector state, String record, Map<String, Double> outcomes) {
    double probability = state.inner(state).getReal();
    if (probability < 1e-12) {
      return;
    }
    if (rest.isEmpty()) {
      outcomes.merge(record, probability, Double::sum);
      return;
    }
    Operation next = rest.get(0);
    List<Operation> later = rest.subList(1, rest.size());
    if (next instanceof Operation.Measure measure) {
      for (int outcome = 0; outcome < 2; outcome++) {
        String written =
            record.substring(0, measure.bit()) + outcome + record.substring(measure.bit() + 1);
        follow(later, state.projected(measure.qubit(), outcome), written, outcomes);
      }
    } else if (next instanceof Operation.Reset reset) {
      follow(later, state.projected(reset.qubit(), 0), record, outcomes);
      follow(
          later, state.projected(reset.qubit(), 1).u(PI, 0, PI, reset.qubit()), record, outcomes);
    } else if (next instanceof Operation.Conditional conditional) {
      boolean fires = conditional.condition().holds(bit -> record.charAt(bit) == '1');
      follow(later, fires ? apply(conditional.gate(), state) : state, record, outcomes);
    } else {
      follow(later, apply((Operation.Unitary) next, state), record, outcomes);
    }
  }

  private static StateVector apply(Operation.Unitary gate, StateVector state) {
    if (gate instanceof Operation.Gate single) {
      EulerAngles angles = EulerAngles.of(single.clifford());
      return state.u(angles.theta(), angles.phi(), angles.lambda(), single.qubit());
    }
    if (gate instanceof Operation.VirtualZ turn) {
      return state.u(0, 0, turn.quarterTurns() * PI / 2, turn.qubit());
    }
    Operation.PairGate pair = (Operation.PairGate) gate;
    return state.pair(pair.clifford().name(), pair.first(), pair.second());
  }
}
