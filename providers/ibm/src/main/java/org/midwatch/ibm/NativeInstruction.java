package org.midwatch.ibm;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** IBM's instructions, each with its weight in the memory of a qubit's controller. */
enum NativeInstruction {
  RZ(1),
  DELAY(1),
  SX(2),
  X(2),
  CZ(5),
  CX(5),
  ECR(5),
  MEASURE(10),
  RESET(17);

  private static final Map<Enum<?>, NativeInstruction> GATES =
      Map.of(
          OneQubitClifford.SQRT_X,
          SX,
          OneQubitClifford.X,
          X,
          TwoQubitClifford.CZ,
          CZ,
          TwoQubitClifford.CX,
          CX,
          TwoQubitClifford.ECR,
          ECR);

  private final String qasmName = name().toLowerCase(Locale.ROOT);
  private final int weight;

  NativeInstruction(int weight) {
    this.weight = weight;
  }

  /**
   * The instruction, guarded or not, that an operation is; empty if no device runs it. The identity
   * is none: IBM lists {@code id}, but fails a job that holds one.
   */
  static Optional<NativeInstruction> of(Operation operation) {
    if (operation instanceof Conditional conditional) {
      return of(conditional.gate());
    } else if (operation instanceof Gate gate) {
      return Optional.ofNullable(GATES.get(gate.clifford()));
    } else if (operation instanceof PairGate gate) {
      return Optional.ofNullable(GATES.get(gate.clifford()));
    } else if (operation instanceof VirtualZ) {
      return Optional.of(RZ);
    } else if (operation instanceof Delay) {
      return Optional.of(DELAY);
    }
    return Optional.of(operation instanceof Measure ? MEASURE : RESET);
  }

  String qasmName() {
    return qasmName;
  }

  int weight() {
    return weight;
  }
}
