package org.midwatch.circuit;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** One instruction of a circuit. Qubit numbers are physical. */
public sealed interface Operation {
  List<Integer> qubits();

  /** The same instruction on other qubits. */
  Operation on(IntUnaryOperator placement);

  /** The same instruction, writing and testing other bits. */
  default Operation withBits(IntUnaryOperator numbering) {
    return this;
  }

  /** An instruction that a condition may guard. */
  sealed interface Unitary extends Operation {
    @Override
    Unitary on(IntUnaryOperator placement);

    /** {@code before}, followed by this gate. */
    Clifford appendTo(Clifford before);
  }

  /** A one-qubit Clifford. The identity is a gate like any other, and as noisy. */
  record Gate(OneQubitClifford clifford, int qubit) implements Unitary {
    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Gate on(IntUnaryOperator placement) {
      return new Gate(clifford, placement.applyAsInt(qubit));
    }

    @Override
    public Clifford appendTo(Clifford before) {
      return before.then(clifford, qubit);
    }
  }

  /** An {@code rz} by 0 to 3 quarter turns, which devices do in software, with no pulse. */
  record VirtualZ(int quarterTurns, int qubit) implements Unitary {
    public VirtualZ {
      quarterTurns &= 3;
    }

    public OneQubitClifford clifford() {
      return OneQubitClifford.aboutZ(quarterTurns);
    }

    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public VirtualZ on(IntUnaryOperator placement) {
      return new VirtualZ(quarterTurns, placement.applyAsInt(qubit));
    }

    @Override
    public Clifford appendTo(Clifford before) {
      return before.then(clifford(), qubit);
    }
  }

  /** A two-qubit Clifford; {@code first} is the control where there is one. */
  record PairGate(TwoQubitClifford clifford, int first, int second) implements Unitary {
    public PairGate {
      if (first == second) {
        throw new IllegalArgumentException(clifford + " needs two different qubits");
      }
    }

    @Override
    public List<Integer> qubits() {
      return List.of(first, second);
    }

    @Override
    public PairGate on(IntUnaryOperator placement) {
      return new PairGate(clifford, placement.applyAsInt(first), placement.applyAsInt(second));
    }

    @Override
    public Clifford appendTo(Clifford before) {
      return before.then(clifford, first, second);
    }
  }

  /** Z^phase X^shift on a qudit, where X adds one to its level. */
  record Weyl(int shift, int phase, int qubit) implements Operation {
    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Weyl on(IntUnaryOperator placement) {
      return new Weyl(shift, phase, placement.applyAsInt(qubit));
    }
  }

  /** A measurement in the Z basis, recorded in {@code bit}. */
  record Measure(int qubit, int bit) implements Operation {
    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Measure on(IntUnaryOperator placement) {
      return new Measure(placement.applyAsInt(qubit), bit);
    }

    @Override
    public Measure withBits(IntUnaryOperator numbering) {
      return new Measure(qubit, numbering.applyAsInt(bit));
    }
  }

  /** A return to |0⟩. */
  record Reset(int qubit) implements Operation {
    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Reset on(IntUnaryOperator placement) {
      return new Reset(placement.applyAsInt(qubit));
    }
  }

  /** A timed idle. */
  record Delay(double length, Unit unit, int qubit) implements Operation {
    /** Nanoseconds, or ticks of the device's clock. */
    public enum Unit {
      NS,
      DT
    }

    @Override
    public List<Integer> qubits() {
      return List.of(qubit);
    }

    @Override
    public Delay on(IntUnaryOperator placement) {
      return new Delay(length, unit, placement.applyAsInt(qubit));
    }
  }

  /** Feed-forward: a gate that acts only in the shots whose record meets the condition. */
  record Conditional(Condition condition, Unitary gate) implements Operation {
    @Override
    public List<Integer> qubits() {
      return gate.qubits();
    }

    @Override
    public Conditional on(IntUnaryOperator placement) {
      return new Conditional(condition, gate.on(placement));
    }

    @Override
    public Conditional withBits(IntUnaryOperator numbering) {
      return new Conditional(condition.withBits(numbering), gate);
    }
  }
}
