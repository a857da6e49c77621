package org.midwatch.circuit.pauli;

/** A one-qubit Pauli operator without its phase. Ordinals multiply by exclusive or. */
public enum Pauli {
  I,
  X,
  Y,
  Z;

  private static final Pauli[] ALL = values();

  public static Pauli ofOrdinal(int ordinal) {
    return ALL[ordinal];
  }

  /** The operator X^x Z^z. */
  public static Pauli of(boolean x, boolean z) {
    return x ? (z ? Y : X) : (z ? Z : I);
  }

  public static Pauli of(char letter) {
    int ordinal = "IXYZ".indexOf(letter);
    if (ordinal < 0) {
      throw new IllegalArgumentException("not a Pauli letter: " + letter);
    }
    return ALL[ordinal];
  }

  public boolean hasX() {
    return this == X || this == Y;
  }

  public boolean hasZ() {
    return this == Z || this == Y;
  }

  Pauli times(Pauli other) {
    return ALL[ordinal() ^ other.ordinal()];
  }

  public boolean commutesWith(Pauli other) {
    return this == I || other == I || this == other;
  }

  /** The power of i that {@link #times} drops: XY = iZ gives 1, YX gives 3. */
  int phaseOfProduct(Pauli other) {
    if (commutesWith(other)) {
      return 0;
    }
    return ordinal() % 3 + 1 == other.ordinal() ? 1 : 3;
  }
}
