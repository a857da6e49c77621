package org.midwatch.internal.patterns;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;

/** Support patterns: bit q is set where a Pauli acts on qubit q. */
public final class SupportPatterns {
  private SupportPatterns() {}

  public static int of(PauliString pauli) {
    int pattern = 0;
    for (int qubit = 0; qubit < pauli.size(); qubit++) {
      pattern |= pauli.at(qubit) == Pauli.I ? 0 : 1 << qubit;
    }
    return pattern;
  }

  /** Z on the qubits of the pattern. */
  public static PauliString asZ(int pattern, int qubits) {
    return PauliString.of(qubits, qubit -> Pauli.of(false, has(pattern, qubit)));
  }

  public static boolean has(int pattern, int qubit) {
    return (pattern >> qubit & 1) != 0;
  }

  /** Qubit 0 first, as in labels. */
  public static String name(int pattern, int qubits) {
    return IntStream.range(0, qubits)
        .mapToObj(qubit -> has(pattern, qubit) ? "1" : "0")
        .collect(Collectors.joining());
  }
}
