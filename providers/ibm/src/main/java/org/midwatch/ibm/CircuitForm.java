package org.midwatch.ibm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.pauli.OneQubitClifford;

/**
 * A circuit taken apart into what its twirls share and what they choose.
 *
 * @param shared the circuit with the identity in place of each free gate
 * @param freeGates in the circuit's order: its one-qubit gates, but for those that a condition
 *     guards and those that decouple
 */
record CircuitForm(Circuit shared, List<Gate> freeGates) {
  // Shared, so that a form costs one reference for each of its gates.
  private static final List<Gate> IDENTITIES =
      IntStream.range(0, Circuit.MAX_QUBITS)
          .mapToObj(qubit -> new Gate(OneQubitClifford.I, qubit))
          .toList();

  static CircuitForm of(Circuit circuit) {
    List<Layer> layers = new ArrayList<>(circuit.layers().size());
    List<Gate> freeGates = new ArrayList<>();
    BitSet delayed = new BitSet();
    for (Layer layer : circuit.layers()) {
      delayed.clear();
      Operation[] operations = layer.operations().toArray(new Operation[0]);
      for (int index = 0; index < operations.length; index++) {
        if (operations[index] instanceof Gate gate
            && exists(gate.qubit())
            && !decouples(gate, delayed)) {
          freeGates.add(gate);
          operations[index] = IDENTITIES.get(gate.qubit());
        } else if (operations[index] instanceof Delay delay && exists(delay.qubit())) {
          delayed.set(delay.qubit());
        }
      }
      layers.add(Layer.of(operations));
    }
    return new CircuitForm(new Circuit(circuit.bits(), layers), freeGates);
  }

  /** Whether an unguarded operation of a shared circuit stands for a free gate. */
  static boolean isFree(Operation operation) {
    return operation instanceof Gate gate && gate.clifford() == OneQubitClifford.I;
  }

  /**
   * An X or Y after a delay in its layer decouples, and must be one pulse long. A circuit has no
   * other mark for this: the same Clifford as a twirl takes two pulses.
   */
  private static boolean decouples(Gate gate, BitSet delayed) {
    return delayed.get(gate.qubit())
        && (gate.clifford() == OneQubitClifford.X || gate.clifford() == OneQubitClifford.Y);
  }

  // Any other qubit is left for the lowering to refuse.
  private static boolean exists(int qubit) {
    return qubit >= 0 && qubit < Circuit.MAX_QUBITS;
  }
}
