package org.midwatch.quantinuum;

import java.util.List;

/** What a machine does without compiling. */
sealed interface Instruction {
  /** The native gates, with their names in pytket and in OpenQASM. */
  enum GateType {
    /** exp(-iθ/2 (cos φ X + sin φ Y)). */
    PULSE("PhasedX", "U1q"),
    /** exp(-iλ/2 Z), done in software. */
    TURN("Rz", "Rz"),
    /** exp(-iθ/2 ZZ). */
    ENTANGLER("ZZPhase", "RZZ");

    final String inPytket;
    final String inQasm;

    GateType(String inPytket, String inQasm) {
      this.inPytket = inPytket;
      this.inQasm = inQasm;
    }
  }

  /** A gate whose angles are each 0 to 3 quarter turns. */
  record Gate(GateType type, List<Integer> quarterTurns, List<Integer> qubits)
      implements Instruction {
    static Gate pulse(int angle, int axis, int qubit) {
      return new Gate(GateType.PULSE, List.of(angle & 3, axis & 3), List.of(qubit));
    }

    static Gate turn(int angle, int qubit) {
      return new Gate(GateType.TURN, List.of(angle & 3), List.of(qubit));
    }

    static Gate entangler(int first, int second) {
      return new Gate(GateType.ENTANGLER, List.of(1), List.of(first, second));
    }

    Gate on(int qubit) {
      return new Gate(type, quarterTurns, List.of(qubit));
    }
  }

  /** A gate that acts if one bit has a value, which is the only test that is safe everywhere. */
  record Guarded(int bit, boolean value, Gate gate) implements Instruction {}

  record Measure(int qubit, int bit) implements Instruction {}

  record Reset(int qubit) implements Instruction {}

  record Barrier(List<Integer> qubits) implements Instruction {}
}
