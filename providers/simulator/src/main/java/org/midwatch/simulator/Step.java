package org.midwatch.simulator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

/** One step of a {@link NoisyCircuit}. */
sealed interface Step {
  /** The qubits that it acts on together, in a way that could entangle them. */
  default List<Integer> entangles() {
    return List.of();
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
   * @param targets what the bits of the errors' patterns flip, as {@link Targets} numbers them
   * @param guard confines the fault to the shots that meet it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
  record Fault(ErrorTable errors, int[] targets, @Nullable Condition guard) implements Step {}
}
