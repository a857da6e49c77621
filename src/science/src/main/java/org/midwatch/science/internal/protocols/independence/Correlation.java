package org.midwatch.science.internal.protocols.independence;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.learnability.Chain;

/**
 * c(Q, x, y) = log f(Q,0,0) + log f(Q,x,y) - log f(Q,x,0) - log f(Q,0,y) (Zhang et al., lemma 4).
 * Every other correlation is a sum of these.
 *
 * @param ratio the four fidelities
 */
record Correlation(String label, Chain ratio) {
  static List<Correlation> allOf(Labels labels) {
    return IntStream.range(0, labels.count())
        .filter(edge -> labels.before(edge) != 0 && labels.after(edge) != 0)
        .mapToObj(edge -> of(labels, edge))
        .toList();
  }

  String name() {
    return "correlation:" + label;
  }

  /** The derivatives by the log fidelities. */
  double[] gradient(int edges) {
    double[] gradient = new double[edges];
    ratio.exponents().forEach((edge, exponent) -> gradient[edge] = exponent);
    return gradient;
  }

  private static Correlation of(Labels labels, int edge) {
    IntFunction<Pauli> letters = qubit -> labels.letter(edge, qubit);
    // With one measured qubit, x and y can only be 1.
    String label =
        labels.measured() > 1
            ? labels.name(edge)
            : labels.unmeasured() == 0 ? "I" : labels.name(edge).substring(0, labels.unmeasured());
    return new Correlation(
        label,
        new Chain(
            List.of(labels.of(letters, 0, 0), edge),
            List.of(
                labels.of(letters, labels.before(edge), 0),
                labels.of(letters, 0, labels.after(edge)))));
  }
}
