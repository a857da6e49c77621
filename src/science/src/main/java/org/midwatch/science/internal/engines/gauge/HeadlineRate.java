package org.midwatch.science.internal.engines.gauge;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.RateSum;

/**
 * The one number that stands for a gadget's noise: the chance of any error that is not excluded.
 *
 * @param excluded the identity and, for a syndrome gadget, the stabilisers that it measures. These
 *     do nothing to the measured state, and the total can be learned only with them left out.
 */
public record HeadlineRate(Set<Integer> excluded, RateSum errorRate) {
  public static HeadlineRate of(PatternGraph graph) {
    Gadget gadget = graph.gadgets().get(0);
    return Stream.of(Pauli.I, Pauli.Z, Pauli.X, Pauli.Y)
        .map(basis -> excluding(graph, gadget.stabiliserErrors(basis)))
        .filter(headline -> graph.isLearnable(headline.errorRate()))
        .findFirst()
        .orElseGet(() -> excluding(graph, Set.of(0)));
  }

  /** The definition, such as "1 - rate(I00) - rate(Z00)". */
  public String formula(PatternGraph graph) {
    return excluded.stream()
        .map(error -> " - rate(" + graph.gadgetOf(error).labels().name(error) + ")")
        .collect(
            Collectors.joining(
                "", "1", graph.gadgets().size() > 1 ? ", averaged over the set" : ""));
  }

  private static HeadlineRate excluding(PatternGraph graph, Set<Integer> excluded) {
    return new HeadlineRate(
        excluded,
        graph
            .rateSum(
                Set.copyOf(graph.edges(error -> !excluded.contains(error % graph.perGadget()))))
            .dividedBy(graph.gadgets().size()));
  }
}
