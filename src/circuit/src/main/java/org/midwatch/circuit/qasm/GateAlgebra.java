package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.CliffordSynthesis;
import org.midwatch.internal.gates.GateMatrix;

/** Makes gates from matrices and from other gates, and counts the work against the limit. */
final class GateAlgebra {
  static final int LARGEST_GATE = 10_000;

  private static final int MOST_REMEMBERED_GATES = 200_000;
  private static final int WIDEST_ROOT = 4;

  private final Lexer lexer;
  private final ReadingLimits limits;
  private final Map<List<PauliString>, List<Unitary>> synthesised = new HashMap<>();
  private int remembered;

  GateAlgebra(Lexer lexer, ReadingLimits limits) {
    this.lexer = lexer;
    this.limits = limits;
  }

  /** Gates with this matrix up to phase, if it is a Clifford. */
  Optional<List<Unitary>> asGates(GateMatrix matrix, Token at) {
    int qubits = matrix.qubits();
    limits.spend(10 + (qubits << (2 * qubits)) / 8, at);
    Optional<List<PauliString>> images = matrix.cliffordImages();
    if (images.isEmpty()) {
      return Optional.empty();
    }
    limits.spend(20L * qubits * qubits, at);
    return Optional.of(
        synthesised.computeIfAbsent(
            images.get(),
            key -> {
              limits.spend(qubits < 2 ? 100 : 2000L * qubits, at);
              return CliffordSynthesis.gates(key);
            }));
  }

  GateMatrix product(GateMatrix before, GateMatrix gate, List<Integer> qubits, Token at) {
    limits.spend(10 + (1L << (2 * before.qubits() + gate.qubits())) / 16, at);
    return before.then(gate, qubits);
  }

  GateMatrix matrix(GateDefinition gate, double[] angles, Token at) {
    limits.spend(20 + (1L << (2 * Math.min(gate.qubits(), GateMatrix.MAX_QUBITS))) / 2, at);
    return gate.matrix().apply(angles);
  }

  /** A gate that is known by its matrix alone. */
  GateDefinition fromMatrix(
      int parameters, int qubits, Function<double[], GateMatrix> matrix, Token at) {
    GateDefinition bare =
        new GateDefinition(parameters, qubits, 1, 0, angles -> Optional.empty(), matrix);
    return qubits > GateMatrix.MAX_QUBITS
        ? bare
        : bare.expanding(angles -> asGates(matrix(bare, angles, at), at));
  }

  /** The same gate, which works out each call only once. */
  GateDefinition remembering(GateDefinition gate) {
    Map<List<Double>, Optional<List<Unitary>>> calls = new HashMap<>();
    return gate.expanding(
        angles -> {
          List<Double> key =
              angles.length == 0 ? List.of() : Arrays.stream(angles).boxed().toList();
          Optional<List<Unitary>> expansion = calls.get(key);
          if (expansion == null) {
            expansion = gate.expansion().at(angles);
            int size = 4 + angles.length + expansion.map(List::size).orElse(0);
            if (remembered + size < MOST_REMEMBERED_GATES) {
              remembered += size;
              calls.put(key, expansion);
            }
          }
          return expansion;
        });
  }

  GateDefinition controlled(GateDefinition gate, int state, Token at) {
    if (gate.qubits() >= GateMatrix.MAX_QUBITS) {
      throw lexer.problem(
          at,
          "a gate with controls may have at most "
              + GateMatrix.MAX_QUBITS
              + " qubits; write it out as Cliffords");
    }
    return derived(
        gate, gate.qubits() + 1, angles -> matrix(gate, angles, at).controlledBy(state), at);
  }

  GateDefinition inverse(GateDefinition gate, Token at) {
    return derived(gate, gate.qubits(), angles -> matrix(gate, angles, at).inverse(), at)
        .expanding(angles -> gate.expansion().at(angles).map(CliffordSynthesis::inverse));
  }

  /** A gate with one more parameter, after its own, which is the exponent. */
  GateDefinition power(GateDefinition gate, Token at) {
    int last = gate.parameters();
    GateDefinition whole =
        fromMatrix(
            last + 1,
            gate.qubits(),
            angles -> power(matrix(gate, Arrays.copyOf(angles, last), at), angles[last], at),
            at);
    GateDefinition.Expansion expansion =
        angles ->
            (gate.qubits() > 2
                    ? repeated(() -> gate.expansion().at(Arrays.copyOf(angles, last)), angles[last])
                    : Optional.<List<Unitary>>empty())
                .or(() -> whole.expansion().at(angles));
    return new GateDefinition(
        last + 1, gate.qubits(), gate.size(), gate.nesting() + 1, expansion, whole.matrix());
  }

  private GateDefinition derived(
      GateDefinition gate, int qubits, Function<double[], GateMatrix> matrix, Token at) {
    return new GateDefinition(
        gate.parameters(),
        qubits,
        gate.size(),
        gate.nesting() + 1,
        fromMatrix(gate.parameters(), qubits, matrix, at).expansion(),
        matrix);
  }

  private GateMatrix power(GateMatrix base, double exponent, Token at) {
    int qubits = base.qubits();
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > Integer.MAX_VALUE) {
      if (qubits > WIDEST_ROOT) {
        throw lexer.problem(
            at,
            "a fractional power may have at most "
                + WIDEST_ROOT
                + " qubits; write it out as Cliffords");
      }
      limits.spend(100 + (8L << (3 * qubits)), at);
      return base.power(exponent);
    }
    List<Integer> all = new IndexRange(0, 1, qubits);
    GateMatrix result = GateMatrix.identity(qubits);
    GateMatrix square = exponent < 0 ? base.inverse() : base;
    for (int left = (int) Math.abs(exponent); left > 0; left /= 2) {
      result = left % 2 == 1 ? product(result, square, all, at) : result;
      square = product(square, square, all, at);
    }
    return result;
  }

  private static Optional<List<Unitary>> repeated(
      Supplier<Optional<List<Unitary>>> once, double times) {
    if (times != Math.rint(times)) {
      return Optional.empty();
    }
    return once.get()
        .filter(gates -> (gates.size() + 1) * Math.abs(times) <= LARGEST_GATE)
        .map(
            gates -> {
              List<Unitary> all = new ArrayList<>();
              Collections.nCopies(
                      (int) Math.abs(times), times < 0 ? CliffordSynthesis.inverse(gates) : gates)
                  .forEach(all::addAll);
              return all;
            });
  }
}
