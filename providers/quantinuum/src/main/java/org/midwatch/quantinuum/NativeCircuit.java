package org.midwatch.quantinuum;

import java.util.List;

/** A lowered circuit on qubits 0 to {@code qubits} - 1, as registers may have no gaps. */
record NativeCircuit(int qubits, int bits, List<Instruction> instructions) {
  /** In rising order. */
  List<Integer> usedQubits() {
    return instructions.stream()
        .flatMap(instruction -> instruction.qubits().stream())
        .distinct()
        .sorted()
        .toList();
  }

  boolean hasFeedForward() {
    return instructions.stream().anyMatch(Instruction.Guarded.class::isInstance);
  }

  NativeCircuit withoutUnusedQubits() {
    List<Integer> used = usedQubits();
    return new NativeCircuit(
        Math.max(1, used.size()),
        bits,
        instructions.stream().map(instruction -> instruction.renumbered(used::indexOf)).toList());
  }
}
