package org.midwatch.circuit.qasm;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.internal.gates.GateMatrix;

/**
 * A gate that a program may call.
 *
 * @param size the most gates that one call goes through
 * @param nesting how many definitions deep it reaches
 * @param matrix at given angles; only for gates of at most {@link GateMatrix#MAX_QUBITS}
 */
record GateDefinition(
    int parameters,
    int qubits,
    int size,
    int nesting,
    Expansion expansion,
    Function<double[], GateMatrix> matrix) {
  /** Turns a call into operations. */
  @FunctionalInterface
  interface Expansion {
    /**
     * The operations on qubits 0, 1 and so on; empty if the gate is no Clifford at these angles.
     */
    Optional<List<Unitary>> at(double[] angles);
  }

  GateDefinition expanding(Expansion other) {
    return new GateDefinition(parameters, qubits, size, nesting, other, matrix);
  }
}
