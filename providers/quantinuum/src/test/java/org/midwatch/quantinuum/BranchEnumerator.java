package org.midwatch.quantinuum;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.internal.gates.EulerAngles;
import org.midwatch.testing.StateVector;

/** Follows every history of a circuit or of pytket JSON, sharing nothing with the lowering. */
final class BranchEnumerator {
  /** The bits that read 1, and the state that is left; its squared norm is their probability. */
  private record Branch(Set<Integer> ones, StateVector state) {}

  private List<Branch> branches;

  BranchEnumerator(int qubits, long seed) {
    branches = List.of(new Branch(Set.of(), StateVector.random(qubits, seed)));
  }

  BranchEnumerator run(Circuit circuit) {
    for (Operation operation : circuit.operations().toList()) {
      if (operation instanceof Operation.Measure measure) {
        measure(measure.qubit(), measure.bit());
      } else if (operation instanceof Operation.Reset reset) {
        reset(reset.qubit());
      } else if (operation instanceof Operation.Conditional conditional) {
        apply(gate(conditional.gate()), ones -> conditional.condition().holds(ones::contains));
      } else {
        apply(gate((Operation.Unitary) operation), ones -> true);
      }
    }
    return this;
  }

  BranchEnumerator run(JsonNode pytket) {
    List<JsonNode> bits = pytket.get("bits").valueStream().toList();
    for (JsonNode command : pytket.get("commands")) {
      JsonNode op = command.get("op");
      List<JsonNode> args = command.get("args").valueStream().toList();
      List<Integer> indices = args.stream().map(id -> id.at("/1/0").asInt()).toList();
      switch (op.get("type").asText()) {
        case "Barrier" -> assertThat(op.get("signature")).hasSameSizeAs(args);
        case "Measure" -> measure(indices.get(0), bits.indexOf(args.get(1)));
        case "Reset" -> reset(indices.get(0));
        case "Conditional" -> {
          assertThat(op.at("/conditional/width").asInt()).isOne();
          boolean wanted = op.at("/conditional/value").asInt() == 1;
          apply(
              nativeGate(op.at("/conditional/op"), indices.subList(1, indices.size())),
              ones -> ones.contains(bits.indexOf(args.get(0))) == wanted);
        }
        default -> apply(nativeGate(op, indices), ones -> true);
      }
    }
    return this;
  }

  /** The largest difference between the density matrices that any one record leaves. */
  double distanceTo(BranchEnumerator other) {
    Map<List<Object>, Complex> difference = new HashMap<>();
    accumulate(difference, 1);
    other.accumulate(difference, -1);
    return difference.values().stream().mapToDouble(Complex::abs).max().orElseThrow();
  }

  private void accumulate(Map<List<Object>, Complex> sum, double sign) {
    for (Branch branch : branches) {
      Complex[] density = branch.state().density();
      for (int entry = 0; entry < density.length; entry++) {
        sum.merge(List.of(branch.ones(), entry), density[entry].multiply(sign), Complex::add);
      }
    }
  }

  private void apply(UnaryOperator<StateVector> gate, Predicate<Set<Integer>> where) {
    branches =
        branches.stream()
            .map(
                branch ->
                    where.test(branch.ones())
                        ? new Branch(branch.ones(), gate.apply(branch.state()))
                        : branch)
            .toList();
  }

  private void measure(int qubit, int bit) {
    split(qubit, UnaryOperator.identity(), Set.of(bit));
  }

  private void reset(int qubit) {
    split(qubit, state -> state.u(PI, 0, PI, qubit), Set.of());
  }

  private void split(int qubit, UnaryOperator<StateVector> ifOne, Set<Integer> written) {
    List<Branch> next = new ArrayList<>();
    for (Branch branch : branches) {
      Set<Integer> ones = new HashSet<>(branch.ones());
      ones.addAll(written);
      next.add(new Branch(branch.ones(), branch.state().projected(qubit, 0)));
      next.add(new Branch(ones, ifOne.apply(branch.state().projected(qubit, 1))));
    }
    next.removeIf(branch -> branch.state().inner(branch.state()).getReal() < 1e-24);
    branches = next;
  }

  /** The vendor's definitions, up to phase, with angles in half-turns. */
  private static UnaryOperator<StateVector> nativeGate(JsonNode op, List<Integer> qubits) {
    double angle = PI * Double.parseDouble(op.at("/params/0").textValue());
    assertThat(qubits).hasSize(op.get("type").asText().equals("ZZPhase") ? 2 : 1);
    return switch (op.get("type").asText()) {
      case "Rz" -> state -> state.u(0, 0, angle, qubits.get(0));
      case "ZZPhase" -> state -> state.rzz(angle, qubits.get(0), qubits.get(1));
      case "PhasedX" -> {
        double axis = PI * Double.parseDouble(op.at("/params/1").textValue());
        yield state -> state.u(angle, axis - PI / 2, PI / 2 - axis, qubits.get(0));
      }
      default -> throw new AssertionError(op + " is not a native gate");
    };
  }

  private static UnaryOperator<StateVector> gate(Operation.Unitary gate) {
    if (gate instanceof Operation.VirtualZ turn) {
      return state -> state.u(0, 0, turn.quarterTurns() * PI / 2, turn.qubit());
    }
    if (gate instanceof Operation.Gate single) {
      EulerAngles angles = EulerAngles.of(single.clifford());
      return state -> state.u(angles.theta(), angles.phi(), angles.lambda(), single.qubit());
    }
    Operation.PairGate pair = (Operation.PairGate) gate;
    return state -> state.pair(pair.clifford().name(), pair.first(), pair.second());
  }
}
