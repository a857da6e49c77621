package org.midwatch.simulator.internal.program;

import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

/**
 * An operation of a {@link ParsedProgram}.
 *
 * @param midCircuit whether it is a measurement whose qubit is used or whose bit is tested later
 */
public record Statement(Operation operation, boolean midCircuit) {
  /** For a measurement only. */
  public int measuredQubit() {
    return ((Operation.Measure) operation).qubit();
  }

  /** The operation without its condition. */
  public Operation action() {
    return operation instanceof Operation.Conditional conditional ? conditional.gate() : operation;
  }

  public @Nullable Condition guard() {
    return operation instanceof Operation.Conditional conditional ? conditional.condition() : null;
  }
}
