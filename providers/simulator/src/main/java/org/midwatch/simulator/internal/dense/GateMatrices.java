package org.midwatch.simulator.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.gates.EulerAngles;
import org.midwatch.simulator.internal.errors.Matrix;

/** The unitaries of the gates, up to phase. */
public final class GateMatrices {
  private static final double ROUNDING = 1e-9;
  private static final List<Matrix> SINGLES =
      Arrays.stream(OneQubitClifford.values()).map(GateMatrices::unitary).toList();
  private static final List<Matrix> PAIRS =
      Arrays.stream(TwoQubitClifford.values()).map(GateMatrices::unitary).toList();

  private GateMatrices() {}

  @SuppressWarnings("EnumOrdinal") // The tables are in the enums' order.
  static Matrix of(Operation.Unitary gate) {
    if (gate instanceof Operation.PairGate pair) {
      return PAIRS.get(pair.clifford().ordinal());
    }
    return SINGLES.get(
        (gate instanceof Operation.Gate single
                ? single.clifford()
                : ((Operation.VirtualZ) gate).clifford())
            .ordinal());
  }

  /** A further turn about the gate's own axis, if it has one. */
  public static Optional<Matrix> overRotation(Operation.Unitary gate, double angle) {
    if (!(gate instanceof Operation.PairGate pair)) {
      return axis(of(gate)).map(axis -> axis.rotation(angle));
    }
    return switch (pair.clifford()) {
      case CX -> Optional.of(controlled(Matrix.pauli("X").rotation(angle)));
      case CY -> Optional.of(controlled(Matrix.pauli("Y").rotation(angle)));
      case CZ -> Optional.of(controlled(Matrix.pauli("Z").rotation(angle)));
      case ZZ -> Optional.of(Matrix.pauli("ZZ").rotation(angle));
      case SWAP, ECR -> Optional.empty();
    };
  }

  // Of determinant 1, a gate is cos(θ/2) - i sin(θ/2) n·σ. Its sign is chosen to make θ at most
  // half a turn, and for exactly half a turn to make the first component of n positive.
  private static Optional<Matrix> axis(Matrix gate) {
    double[] parts = {gate.re(0, 0), -gate.im(1, 0), gate.re(1, 0), -gate.im(0, 0)};
    double sine = Math.sqrt(parts[1] * parts[1] + parts[2] * parts[2] + parts[3] * parts[3]);
    if (sine < ROUNDING) {
      return Optional.empty();
    }
    double leading =
        Arrays.stream(parts).filter(part -> Math.abs(part) > ROUNDING).findFirst().orElseThrow();
    double scale = Math.signum(leading) / sine;
    return IntStream.rangeClosed(1, 3)
        .mapToObj(index -> Matrix.of(Pauli.ofOrdinal(index)).times(scale * parts[index], 0))
        .reduce(Matrix::plus);
  }

  private static Matrix unitary(OneQubitClifford gate) {
    EulerAngles angles = EulerAngles.of(gate);
    return Matrix.pauli("Z")
        .rotation(angles.phi())
        .times(Matrix.pauli("Y").rotation(angles.theta()))
        .times(Matrix.pauli("Z").rotation(angles.lambda()));
  }

  private static Matrix unitary(TwoQubitClifford gate) {
    return switch (gate) {
      case CX -> controlled(Matrix.pauli("X"));
      case CY -> controlled(Matrix.pauli("Y"));
      case CZ -> controlled(Matrix.pauli("Z"));
      case SWAP -> Matrix.real(1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
      case ECR -> Matrix.pauli("XI").minus(Matrix.pauli("YX")).times(Math.sqrt(0.5), 0);
      case ZZ -> Matrix.pauli("ZZ").rotation(Math.PI / 2);
    };
  }

  private static Matrix controlled(Matrix target) {
    return Matrix.real(1, 0, 0, 0)
        .tensor(Matrix.IDENTITY)
        .plus(Matrix.real(0, 0, 0, 1).tensor(target));
  }
}
