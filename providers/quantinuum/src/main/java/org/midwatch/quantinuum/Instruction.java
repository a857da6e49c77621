package org.midwatch.quantinuum;

import java.util.List;
import java.util.function.UnaryOperator;

/** What a machine does without compiling. */
sealed interface Instruction {
  List<Integer> qubits();

  Instruction renumbered(UnaryOperator<Integer> numbering);

  /** The native gates, with their names in pytket, OpenQASM and QIR. */
  enum GateType {
    /** exp(-iθ/2 (cos φ X + sin φ Y)). */
    PULSE("PhasedX", "U1q", "rxy"),
    /** exp(-iλ/2 Z), done in software. */
    TURN("Rz", "Rz", "rz"),
    /** exp(-iθ/2 ZZ). */
    ENTANGLER("ZZPhase", "RZZ", "rzz");

    final String inPytket;
    final String inQasm;
    final String inQir;

    GateType(String inPytket, String inQasm, String inQir) {
      this.inPytket = inPytket;
      this.inQasm = inQasm;
      this.inQir = inQir;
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

    @Override
    public Gate renumbered(UnaryOperator<Integer> numbering) {
      return new Gate(type, quarterTurns, qubits.stream().map(numbering).toList());
    }

    Gate on(int qubit) {
      return new Gate(type, quarterTurns, List.of(qubit));
    }
  }

  /** A gate that acts if one bit has a value, which is the only test that is safe everywhere. */
  record Guarded(int bit, boolean value, Gate gate) implements Instruction {
    @Override
    public List<Integer> qubits() {
      return gate.qubits();
    }

    @Override
    public Instruction renumbered(UnaryOperator<Integer> numbering) {
      return new Guarded(bit, value, gate.renumbered(numbering));
    }
  }

  record Measure(int qubit, int bit) implements Instruction {
    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Instruction renumbered(UnaryOperator<Integer> numbering) {
      return new Measure(numbering.apply(qubit), bit);
    }
  }

  record Reset(int qubit) implements Instruction {
    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Instruction renumbered(UnaryOperator<Integer> numbering) {
      return new Reset(numbering.apply(qubit));
    }
  }

  record Barrier(List<Integer> qubits) implements Instruction {
    @Override
    public Instruction renumbered(UnaryOperator<Integer> numbering) {
      return new Barrier(qubits.stream().map(numbering).toList());
    }
  }
}
