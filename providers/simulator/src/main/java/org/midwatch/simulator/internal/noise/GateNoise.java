package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/** Pauli errors that follow particular gates on particular qubits. */
final class GateNoise implements Noise {
  private static final Set<TwoQubitClifford> SYMMETRIC =
      EnumSet.of(TwoQubitClifford.CZ, TwoQubitClifford.SWAP, TwoQubitClifford.ZZ);

  /** The letters of the errors follow the gate's qubits. */
  record Table(Operation.Unitary gate, ErrorTable errors) {}

  private final Map<Operation, List<Table>> byGate = new HashMap<>();

  GateNoise(List<Table> tables) {
    for (Table table : tables) {
      for (Operation gate : equivalents(table.gate())) {
        byGate.computeIfAbsent(gate, unused -> new ArrayList<>()).add(table);
      }
    }
  }

  /** A gate, and its mirror image if that is the same gate. */
  static List<Operation> equivalents(Operation.Unitary gate) {
    return gate instanceof Operation.PairGate pair && SYMMETRIC.contains(pair.clifford())
        ? List.of(pair, new Operation.PairGate(pair.clifford(), pair.second(), pair.first()))
        : List.of(gate);
  }

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new Injector() {
      @Override
      public void after(Statement statement) {
        for (Table table : byGate.getOrDefault(statement.action(), List.of())) {
          List<Integer> qubits = table.gate().qubits();
          int[] targets = new int[2 * qubits.size()];
          for (int index = 0; index < qubits.size(); index++) {
            targets[2 * index] = circuit.x(qubits.get(index));
            targets[2 * index + 1] = circuit.z(qubits.get(index));
          }
          circuit.faultIf(statement.guard(), table.errors(), targets);
        }
      }
    };
  }
}
