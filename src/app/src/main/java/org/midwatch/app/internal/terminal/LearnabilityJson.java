package org.midwatch.app.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;

/** What can be learned about a gadget or a set of gates, as {@code --json} prints it. */
public record LearnabilityJson(
    List<String> gadgets,
    int qubits,
    int edges,
    int learnable,
    int gauge,
    boolean needsOpenPaths,
    List<String> cycleBasis,
    List<Cut> cutBasis,
    List<String> learnableRates,
    List<Verdict> answers,
    List<Edge> graph) {
  record Verdict(String kind, String name, boolean learnable, Optional<String> reason) {}

  record Edge(String label, String from, String to) {}

  record Cut(String pattern, String fidelities) {}

  public static LearnabilityJson of(PatternGraph graph, List<String> products, List<String> sums) {
    Notation notation = new Notation(graph);
    CycleBasis basis = CycleBasis.of(graph);
    List<Verdict> verdicts = new ArrayList<>();
    for (String text : products) {
      Chain product = notation.product("--product", text);
      verdicts.add(
          new Verdict(
              "product",
              notation.name(product),
              graph.isLearnable(product),
              notation.obstacle(product)));
    }
    for (String text : sums) {
      Set<Integer> errors = notation.sum("--sum", text);
      verdicts.add(
          new Verdict(
              "sum",
              notation.name(errors),
              graph.isLearnable(graph.rateSum(errors)),
              notation.obstacle(graph.rateSum(errors))));
    }
    IntFunction<String> pattern = number -> SupportPatterns.name(number, graph.qubits());
    return new LearnabilityJson(
        graph.gadgets().stream().map(Gadget::name).toList(),
        graph.qubits(),
        graph.edgeCount(),
        graph.learnableDimension(),
        graph.gaugeDimension(),
        !basis.ratios().isEmpty(),
        Stream.concat(
                graph.edges(graph::isTrivial).stream().map(graph::label),
                basis.chains().stream().map(notation::name))
            .toList(),
        graph.gaugePatterns().stream()
            .map(cut -> new Cut(pattern.apply(cut), notation.name(graph.cut(cut)).strip()))
            .toList(),
        graph.edges(error -> graph.isLearnable(graph.rateSum(Set.of(error)))).stream()
            .map(graph::label)
            .toList(),
        verdicts,
        IntStream.range(0, graph.edgeCount())
            .mapToObj(
                edge ->
                    new Edge(
                        graph.label(edge),
                        pattern.apply(graph.from(edge)),
                        pattern.apply(graph.to(edge))))
            .toList());
  }
}
