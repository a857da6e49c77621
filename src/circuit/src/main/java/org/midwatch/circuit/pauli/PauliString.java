package org.midwatch.circuit.pauli;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable signed Pauli operator on any number of qubits. Qubit 0 is written first. */
public final class PauliString {
  private static final List<String> PHASES = List.of("+", "+i", "-", "-i");

  private final Pauli[] letters;
  // The operator is i^phase times its letters.
  private final int phase;

  private PauliString(Pauli[] letters, int phase) {
    this.letters = letters;
    this.phase = phase & 3;
  }

  public static PauliString identity(int qubits) {
    return of(qubits, qubit -> Pauli.I);
  }

  public static PauliString of(int qubits, IntFunction<Pauli> letterAt) {
    Pauli[] letters = new Pauli[qubits];
    Arrays.setAll(letters, letterAt);
    return new PauliString(letters, 0);
  }

  public static PauliString single(int qubits, int position, Pauli letter) {
    return of(qubits, qubit -> qubit == position ? letter : Pauli.I);
  }

  /** Reads {@code XIZ}, {@code +XIZ} or {@code -XIZ}. */
  public static PauliString parse(String text) {
    int start = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    PauliString unsigned = of(text.length() - start, qubit -> Pauli.of(text.charAt(start + qubit)));
    return text.startsWith("-") ? unsigned.negated() : unsigned;
  }

  public int size() {
    return letters.length;
  }

  public Pauli at(int qubit) {
    return letters[qubit];
  }

  /** Whether a Hermitian operator has the sign -1. */
  public boolean isNegative() {
    if (phase % 2 == 1) {
      throw new IllegalStateException(this + " is not Hermitian, so it has no sign");
    }
    return phase == 2;
  }

  PauliString negated() {
    return timesPowerOfI(2);
  }

  public PauliString unsigned() {
    return new PauliString(letters, 0);
  }

  /** The matrix product, phase included. */
  public PauliString times(PauliString right) {
    requireSameSize(right);
    Pauli[] product = new Pauli[size()];
    int productPhase = phase + right.phase;
    for (int qubit = 0; qubit < size(); qubit++) {
      product[qubit] = letters[qubit].times(right.letters[qubit]);
      productPhase += letters[qubit].phaseOfProduct(right.letters[qubit]);
    }
    return new PauliString(product, productPhase);
  }

  public boolean commutesWith(PauliString other) {
    requireSameSize(other);
    boolean commutes = true;
    for (int qubit = 0; qubit < size(); qubit++) {
      commutes ^= !letters[qubit].commutesWith(other.letters[qubit]);
    }
    return commutes;
  }

  /** U P U† for a gate U on one qubit. */
  public PauliString after(OneQubitClifford gate, int qubit) {
    Pauli[] image = letters.clone();
    image[qubit] = gate.image(letters[qubit]);
    return new PauliString(image, phase + (gate.negates(letters[qubit]) ? 2 : 0));
  }

  /** U P U† for a gate U on two qubits. */
  PauliString after(TwoQubitClifford gate, int first, int second) {
    PauliString pair = gate.image(letters[first], letters[second]);
    Pauli[] image = letters.clone();
    image[first] = pair.at(0);
    image[second] = pair.at(1);
    return new PauliString(image, phase + pair.phase);
  }

  int phase() {
    return phase;
  }

  PauliString timesPowerOfI(int power) {
    return new PauliString(letters, phase + power);
  }

  private void requireSameSize(PauliString other) {
    if (size() != other.size()) {
      throw new IllegalArgumentException(this + " and " + other + " differ in size");
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PauliString that
        && phase == that.phase
        && Arrays.equals(letters, that.letters);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(PHASES.get(phase));
    for (Pauli letter : letters) {
      text.append(letter);
    }
    return text.toString();
  }
}
