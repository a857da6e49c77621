package org.midwatch.internal.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;

/** A pattern transfer graph as a figure. */
public final class PatternGraphFigure {
  private PatternGraphFigure() {}

  public static Figure.Graph of(PatternGraph graph) {
    Map<List<String>, List<String>> labelsByEnds = new LinkedHashMap<>();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      List<String> ends =
          List.of(
              SupportPatterns.name(graph.from(edge), graph.qubits()),
              SupportPatterns.name(graph.to(edge), graph.qubits()));
      labelsByEnds.computeIfAbsent(ends, unused -> new ArrayList<>()).add(graph.label(edge));
    }
    return new Figure.Graph(
        "Pattern transfer graph",
        "Each fidelity leads from the qubits that its Pauli acts on before the gadget to those"
            + " after. Products around cycles can be learned: "
            + graph.learnableDimension()
            + " of the "
            + graph.edgeCount()
            + " dimensions. The rest is gauge.",
        IntStream.range(0, graph.patternCount())
            .mapToObj(pattern -> SupportPatterns.name(pattern, graph.qubits()))
            .sorted()
            .toList(),
        labelsByEnds.entrySet().stream()
            .map(
                arc ->
                    new Figure.Arc(
                        arc.getKey().get(0), arc.getKey().get(1), List.copyOf(arc.getValue())))
            .sorted(Comparator.comparing(Figure.Arc::from).thenComparing(Figure.Arc::to))
            .toList());
  }
}
