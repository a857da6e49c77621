package org.midwatch.simulator;

import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

/** One step of a {@link NoisyCircuit}. */
sealed interface Step {
  /** An operation, done perfectly. */
  record Ideal(Operation operation) implements Step {}

  /**
   * A random error.
   *
   * @param targets what the bits of the errors' patterns flip, as {@link Targets} numbers them
   * @param guard confines the fault to the shots that meet it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
  record Fault(ErrorTable errors, int[] targets, @Nullable Condition guard) implements Step {}
}
