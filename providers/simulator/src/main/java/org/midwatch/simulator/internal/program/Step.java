package org.midwatch.simulator.internal.program;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.Kraus;

/** One step of a {@link NoisyCircuit}. */
public sealed interface Step {
  /** The qubits that it acts on together, in a way that could entangle them. */
  default List<Integer> entangles() {
    return List.of();
  }

  /** Frames cannot follow a channel, nor a gate that only some shots get, unless it is a Pauli. */
  default boolean suitsFrames() {
    if (this instanceof Ideal ideal
        && ideal.operation() instanceof Operation.Conditional conditional) {
      return asPauli(conditional.gate()).isPresent();
    }
    return !(this instanceof Channel);
  }

  static Optional<Pauli> asPauli(Operation.Unitary gate) {
    if (gate instanceof Operation.Gate single) {
      return single.clifford().asPauli();
    }
    return gate instanceof Operation.VirtualZ turn ? turn.clifford().asPauli() : Optional.empty();
  }

  /** An operation, done perfectly. */
  record Ideal(Operation operation) implements Step {
    @Override
    public List<Integer> entangles() {
      return operation.qubits();
    }
  }

  /**
   * Kraus operators on some qubits.
   *
   * @param bits where the outcome is written
   * @param guard confines the channel to the shots that meet it
   */
  record Channel(Kraus kraus, List<Integer> qubits, List<Integer> bits, @Nullable Condition guard)
      implements Step {
    @Override
    public List<Integer> entangles() {
      return qubits;
    }
  }

  /**
   * A random error.
   *
   * @param targets what the bits of the errors' patterns flip, as {@code FaultTargets} numbers them
   * @param guard confines the fault to the shots that meet it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
  record Fault(ErrorTable errors, int[] targets, @Nullable Condition guard) implements Step {}
}
