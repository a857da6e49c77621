package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.stim.PauliProduct.Factor;

/** Reads the targets of one instruction of a circuit. */
final class TargetParser {
  private final StimScanner scanner;
  private final String name;
  private final List<String> words;

  TargetParser(StimScanner scanner, String name, List<String> words) {
    this.scanner = scanner;
    this.name = name;
    this.words = words;
  }

  List<String> words() {
    return words;
  }

  InputException unfit(String word, String wanted) {
    return scanner.problem(
        name + " cannot take the target " + StimScanner.quote(word) + "; give it " + wanted);
  }

  void requireNone() {
    if (!words.isEmpty()) {
      throw unfit(words.get(0), "none");
    }
  }

  /** The targets singly or in pairs. */
  List<List<String>> groups(int size) {
    if (words.size() % size != 0) {
      throw scanner.problem(name + " acts on pairs; give it an even number of targets");
    }
    return IntStream.range(0, words.size() / size)
        .mapToObj(group -> words.subList(group * size, (group + 1) * size))
        .toList();
  }

  int qubit(String word) {
    return qubit(word, "", "qubits, as in 0 1");
  }

  private int qubit(String word, String prefix, String wanted) {
    long index = StimScanner.index(word, prefix, "");
    if (index < 0) {
      throw unfit(word, wanted);
    }
    return scanner.below(index, StimLimits.QUBITS, "qubits");
  }

  List<Integer> qubits(List<String> group) {
    List<Integer> qubits = group.stream().map(this::qubit).toList();
    if (qubits.size() == 2 && qubits.get(0).equals(qubits.get(1))) {
      throw scanner.problem(
          name + " pairs qubit " + qubits.get(0) + " with itself; name two qubits");
    }
    return qubits;
  }

  /** The same Pauli on each qubit of the group, any of which may be inverted. */
  PauliProduct product(List<String> group, Pauli basis) {
    List<String> plain =
        group.stream().map(word -> word.startsWith("!") ? word.substring(1) : word).toList();
    return new PauliProduct(
        qubits(plain).stream().map(qubit -> new Factor(qubit, basis)).toList(),
        group.stream().filter(word -> word.startsWith("!")).count() % 2 == 1);
  }

  static boolean isRecord(String word) {
    return word.startsWith("rec");
  }

  static boolean isSweep(String word) {
    return word.startsWith("sweep");
  }

  int lookback(String word) {
    long lookback = StimScanner.index(word, "rec[-", "]");
    if (lookback < 1) {
      throw unfit(word, "earlier measurements, as in rec[-1]");
    }
    return (int) lookback;
  }

  int sweepBit(String word) {
    long bit = StimScanner.index(word, "sweep[", "]");
    if (bit < 0) {
      throw unfit(word, "a sweep bit, as in sweep[0]");
    }
    return scanner.below(bit, StimLimits.SWEEP_BITS, "sweep bits");
  }

  PauliProduct pauli(String word) {
    String wanted = "Paulis, as in X0 or Z3";
    int start = word.startsWith("!") ? 1 : 0;
    if (start == word.length() || "XYZxyz".indexOf(word.charAt(start)) < 0) {
      throw unfit(word, wanted);
    }
    return PauliProduct.of(
        qubit(word, word.substring(0, start + 1), wanted),
        Pauli.of(Character.toUpperCase(word.charAt(start))),
        start == 1);
  }

  /** Products such as {@code X0*!Z1 Y2}. */
  List<PauliProduct> products() {
    List<PauliProduct> products = new ArrayList<>();
    int next = 0;
    while (next < words.size()) {
      List<String> factors = new ArrayList<>(List.of(words.get(next++)));
      while (next + 1 < words.size() && words.get(next).equals("*")) {
        factors.add(words.get(next + 1));
        next += 2;
      }
      products.add(multiply(factors, true));
    }
    return products;
  }

  /** All the targets as one error, whose phase does not matter. */
  PauliProduct error() {
    return multiply(words.stream().filter(word -> !word.equals("*")).toList(), false);
  }

  private PauliProduct multiply(List<String> factors, boolean mustBeHermitian) {
    Map<Integer, Pauli> letters = new TreeMap<>();
    int phase = 0;
    for (String word : factors) {
      PauliProduct single = pauli(word);
      Factor factor = single.factors().get(0);
      int left = letters.getOrDefault(factor.qubit(), Pauli.I).ordinal();
      phase += PauliProduct.phase(left, factor.pauli().ordinal()) + (single.negated() ? 2 : 0);
      letters.put(factor.qubit(), Pauli.ofOrdinal(left ^ factor.pauli().ordinal()));
    }
    if (mustBeHermitian && phase % 2 == 1) {
      throw unfit(String.join("*", factors), "a Hermitian product, with each qubit once");
    }
    return new PauliProduct(
        letters.entrySet().stream()
            .filter(letter -> letter.getValue() != Pauli.I)
            .map(letter -> new Factor(letter.getKey(), letter.getValue()))
            .toList(),
        phase % 4 == 2);
  }
}
