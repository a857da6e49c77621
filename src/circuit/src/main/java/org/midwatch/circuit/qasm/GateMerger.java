package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.GateMatrix;

/**
 * Passes Cliffords on as they are. From a gate that is none, it multiplies up those that follow on
 * the same qubits, until their product is one.
 */
final class GateMerger {
  /** Gates whose product is no Clifford so far, on these qubits, since the gate {@code first}. */
  record OpenProduct(Token first, List<Integer> qubits, GateMatrix matrix) {}

  private final GateAlgebra algebra;
  private final Consumer<Token> onMerged;
  private final Map<Integer, OpenProduct> open = new HashMap<>();

  /** Tells {@code onMerged} the first gate of each product that has become a Clifford. */
  GateMerger(GateAlgebra algebra, Consumer<Token> onMerged) {
    this.algebra = algebra;
    this.onMerged = onMerged;
  }

  boolean isIdle() {
    return open.isEmpty();
  }

  /** The earliest gate that is still no part of a Clifford. */
  Optional<Token> unfinished() {
    return unfinishedOn(List.copyOf(open.keySet()));
  }

  Optional<Token> unfinishedOn(List<Integer> qubits) {
    return productsOn(qubits).stream().map(OpenProduct::first).reduce(GateMerger::earlier);
  }

  /** Takes a gate, or gives the one to blame if the product would have too many qubits. */
  Optional<Token> add(
      GateDefinition gate,
      double[] angles,
      List<Integer> qubits,
      Token at,
      Consumer<Unitary> sink) {
    Set<OpenProduct> joined = open.isEmpty() ? Set.of() : productsOn(qubits);
    if (joined.isEmpty()) {
      Optional<List<Unitary>> expansion = gate.expansion().at(angles);
      if (expansion.isPresent()) {
        for (Unitary step : expansion.get()) {
          sink.accept(step.on(qubits::get));
        }
        return Optional.empty();
      }
    }
    Token first = unfinishedOn(qubits).orElse(at);
    Set<Integer> union = new LinkedHashSet<>(qubits);
    joined.forEach(product -> union.addAll(product.qubits()));
    if (union.size() > GateMatrix.MAX_QUBITS) {
      return Optional.of(first);
    }
    List<Integer> all = new ArrayList<>(union);
    GateMatrix matrix = GateMatrix.identity(all.size());
    for (OpenProduct product : joined) {
      matrix = algebra.product(matrix, product.matrix(), places(product.qubits(), all), at);
    }
    matrix = algebra.product(matrix, algebra.matrix(gate, angles, at), places(qubits, all), at);
    Optional<List<Unitary>> merged = algebra.asGates(matrix, at);
    if (merged.isPresent()) {
      all.forEach(open::remove);
      onMerged.accept(first);
      merged.get().forEach(step -> sink.accept(step.on(all::get)));
    } else {
      OpenProduct product = new OpenProduct(first, all, matrix);
      all.forEach(qubit -> open.put(qubit, product));
    }
    return Optional.empty();
  }

  private Set<OpenProduct> productsOn(List<Integer> qubits) {
    Set<OpenProduct> products = new LinkedHashSet<>();
    for (int qubit : qubits) {
      OpenProduct product = open.get(qubit);
      if (product != null) {
        products.add(product);
      }
    }
    return products;
  }

  private static List<Integer> places(List<Integer> some, List<Integer> all) {
    return some.stream().map(all::indexOf).toList();
  }

  private static Token earlier(Token a, Token b) {
    return a.line() < b.line() || (a.line() == b.line() && a.column() <= b.column()) ? a : b;
  }
}
