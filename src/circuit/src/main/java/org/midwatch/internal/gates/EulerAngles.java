package org.midwatch.internal.gates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;

/** The rotation Rz(phi) Ry(theta) Rz(lambda), which is OpenQASM's U up to phase. In radians. */
public record EulerAngles(double theta, double phi, double lambda) {
  // Wide enough for an angle printed to six decimals, far below any deliberate over-rotation.
  private static final double TOLERANCE = 1e-5;
  private static final double QUARTER_TURN = Math.PI / 2;
  private static final List<Pauli> AXES = List.of(Pauli.X, Pauli.Y, Pauli.Z);

  /** Angles for a Clifford, each a whole number of quarter turns. */
  public static EulerAngles of(OneQubitClifford gate) {
    return IntStream.range(0, 64)
        .mapToObj(code -> ofQuarterTurns(code / 16, code / 4 % 4, code % 4))
        .filter(angles -> angles.asClifford().orElseThrow() == gate)
        .findFirst()
        .orElseThrow();
  }

  public static EulerAngles ofQuarterTurns(int theta, int phi, int lambda) {
    return new EulerAngles(theta * QUARTER_TURN, phi * QUARTER_TURN, lambda * QUARTER_TURN);
  }

  /** The Clifford that this rotation equals, if there is one. */
  public Optional<OneQubitClifford> asClifford() {
    double[] imageOfX = rotate(new double[] {1, 0, 0});
    double[] imageOfZ = rotate(new double[] {0, 0, 1});
    return Arrays.stream(OneQubitClifford.values())
        .filter(
            gate -> pointsAlong(imageOfX, gate, Pauli.X) && pointsAlong(imageOfZ, gate, Pauli.Z))
        .findFirst();
  }

  /** The angle as a number of quarter turns from 0 to 3, if it is a whole number of them. */
  public static OptionalInt quarterTurns(double radians) {
    double turns = Math.rint(radians / QUARTER_TURN);
    return Math.abs(radians - turns * QUARTER_TURN) < TOLERANCE && Math.abs(turns) < 1e9
        ? OptionalInt.of((int) turns & 3)
        : OptionalInt.empty();
  }

  private double[] rotate(double[] bloch) {
    turn(bloch, 0, 1, lambda);
    turn(bloch, 2, 0, theta);
    turn(bloch, 0, 1, phi);
    return bloch;
  }

  private static void turn(double[] bloch, int from, int towards, double angle) {
    double along = bloch[from];
    bloch[from] = along * Math.cos(angle) - bloch[towards] * Math.sin(angle);
    bloch[towards] = along * Math.sin(angle) + bloch[towards] * Math.cos(angle);
  }

  private static boolean pointsAlong(double[] bloch, OneQubitClifford gate, Pauli source) {
    double sign = gate.negates(source) ? -1 : 1;
    return IntStream.range(0, 3)
        .allMatch(
            axis ->
                Math.abs(bloch[axis] - (AXES.get(axis) == gate.image(source) ? sign : 0))
                    < TOLERANCE);
  }
}
