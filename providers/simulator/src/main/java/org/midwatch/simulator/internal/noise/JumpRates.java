package org.midwatch.simulator.internal.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.errors.Matrix;

/** The chances of a quantum jump from |0⟩ and from |1⟩. */
final class JumpRates {
  private final double[] chances;
  private final ErrorTable[] tables;

  JumpRates(double fromZero, double fromOne) {
    chances = new double[] {fromZero, fromOne};
    tables = new ErrorTable[] {table(fromZero), table(fromOne)};
  }

  // Frames apply a certain fault to whole words, and draw nothing.
  private static ErrorTable table(double chance) {
    return chance == 1 ? ErrorTable.CERTAIN : ErrorTable.flip(chance);
  }

  /** Made once for a device, and shared by all of its programs. */
  static IntFunction<JumpRates> byQubit(
      int qubits, IntToDoubleFunction fromZero, IntToDoubleFunction fromOne) {
    JumpRates[] rates = new JumpRates[qubits];
    Arrays.setAll(
        rates, qubit -> new JumpRates(fromZero.applyAsDouble(qubit), fromOne.applyAsDouble(qubit)));
    return qubit -> rates[qubit];
  }

  boolean isZero() {
    return tables[0].isZero() && tables[1].isZero();
  }

  /** The jump of a qubit that is known to be in this level. */
  ErrorTable from(int level) {
    return tables[level];
  }

  /** For a qubit in any state: a jump leaves it in the other level, and has the outcome 1. */
  Kraus kraus() {
    Matrix noJump = Matrix.real(Math.sqrt(1 - chances[0]), 0, 0, Math.sqrt(1 - chances[1]));
    return new Kraus(
        List.of(
            new Kraus.Branch(noJump, 0),
            new Kraus.Branch(Matrix.real(0, 0, Math.sqrt(chances[0]), 0), 1),
            new Kraus.Branch(Matrix.real(0, Math.sqrt(chances[1]), 0, 0), 1)));
  }
}
