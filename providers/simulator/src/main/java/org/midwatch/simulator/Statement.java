package org.midwatch.simulator;

import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

/**
 * An operation of a {@link Script}.
 *
 * @param midCircuit whether it is a measurement whose qubit is used or whose bit is tested later
 */
record Statement(Operation operation, boolean midCircuit) {
  /** For a measurement only. */
  int measuredQubit() {
    return ((Operation.Measure) operation).qubit();
  }

  /** The operation without its condition. */
  Operation action() {
    return operation instanceof Operation.Conditional conditional ? conditional.gate() : operation;
  }

  @Nullable Condition guard() {
    return operation instanceof Operation.Conditional conditional ? conditional.condition() : null;
  }
}
