package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.host.OutputFiles;
import org.midwatch.app.internal.plan.Gadgets;
import org.midwatch.app.internal.plot.Plots;
import org.midwatch.app.internal.report.Templates;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.internal.text.Spelling;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.algebra.Patterns;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.GraphFigure;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "learnability",
    description = "Explain what can be learned about a gadget or a set of gates.")
final class LearnabilityCommand extends Subcommand {
  private static final int MOST_GADGETS = 16;
  private static final int MOST_LISTED = 40;
  private static final int MOST_LABELS = 16;

  private record Verdict(String kind, String name, boolean learnable, Optional<String> reason) {}

  private record Edge(String label, String from, String to) {}

  private record Cut(String pattern, String fidelities) {}

  private record Answer(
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
      List<Edge> graph) {}

  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "GADGET",
      description = "A built-in gadget or a .qasm file; several make a set.")
  List<String> names;

  @Option(
      names = "--product",
      paramLabel = "LABELS",
      description =
          "Ask about a product of fidelities, such as 'Z01 X00'; labels after a / divide.")
  List<String> products = new ArrayList<>();

  @Option(
      names = "--sum",
      paramLabel = "LABELS",
      description = "Ask about a sum of error rates, such as 'I01+I10'.")
  List<String> sums = new ArrayList<>();

  @Option(names = "--svg", paramLabel = "FILE", description = "Also draw the graph as a picture.")
  Optional<Path> picture = Optional.empty();

  @Override
  Exit run(Session session) {
    if (names.size() > MOST_GADGETS) {
      throw new InputException(
          "learnability",
          "a set may have "
              + MOST_GADGETS
              + " members, and this has "
              + names.size()
              + "; give fewer");
    }
    PatternGraph graph =
        PatternGraph.of(
            names.stream()
                .distinct()
                .map(name -> Gadgets.find("learnability", name, () -> Path.of(name)))
                .toList());
    Answer answer = answer(graph);
    Figure.Graph figure = GraphFigure.of(graph);
    picture.ifPresent(file -> OutputFiles.write(file, Templates.svg(Plots.draw(figure))));
    session.print(() -> answer, () -> text(answer, figure));
    return Exit.DONE;
  }

  private Answer answer(PatternGraph graph) {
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
    IntFunction<String> pattern = number -> Patterns.name(number, graph.qubits());
    return new Answer(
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

  private static String text(Answer answer, Figure.Graph figure) {
    String summary =
        String.format(
            Locale.ROOT,
            "%s: of the %,d dimensions of the noise, %,d can be learned whatever the preparation"
                + " and readout errors.\n"
                + "%s\n",
            Table.printable(Spelling.list(answer.gadgets())),
            answer.edges(),
            answer.learnable(),
            answer.gauge() == 0
                ? "None is gauge."
                : "The other "
                    + answer.gauge()
                    + " are gauge: no experiment sees them, so what depends on them gets only an"
                    + " interval.");
    if (!answer.answers().isEmpty()) {
      return summary
          + "\n"
          + answer.answers().stream()
              .map(
                  verdict ->
                      "The "
                          + verdict.kind()
                          + " "
                          + verdict.name()
                          + verdict
                              .reason()
                              .map(reason -> " cannot be learned, because " + reason)
                              .orElse(" can be learned")
                          + ".\n")
              .collect(joining());
    }
    return summary
        + list(
            "The pattern transfer graph. Each fidelity leads from the qubits that its Pauli acts on"
                + " before the gadget to those after",
            figure.arcs().stream()
                .map(arc -> arc.from() + " -> " + arc.to() + "   " + some(arc.labels()))
                .toList())
        + list(
            "A basis of what can be learned: the products of fidelities around these cycles"
                + (answer.needsOpenPaths()
                    ? ". Those with a / cannot be repeated in one circuit, and come from open paths"
                    : ""),
            answer.cycleBasis())
        + list(
            "A basis of the gauge: for each pattern, scale up the fidelities that enter it and"
                + " scale down those that leave",
            answer.cutBasis().stream()
                .map(cut -> cut.pattern() + "   " + some(List.of(cut.fidelities().split(" ", -1))))
                .toList())
        + list(
            "Single error rates that can be learned, to first order",
            Stream.of(some(answer.learnableRates())).filter(rates -> !rates.isEmpty()).toList())
        + "\nAsk about others with --product and --sum; --svg draws the graph.";
  }

  private static String list(String heading, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : "\n"
            + heading
            + ":\n"
            + lines.stream().limit(MOST_LISTED).map(line -> "  " + line + "\n").collect(joining())
            + (lines.size() > MOST_LISTED
                ? "  ... and " + (lines.size() - MOST_LISTED) + " more, which --json lists\n"
                : "");
  }

  private static String some(List<String> labels) {
    return labels.stream().limit(MOST_LABELS).collect(joining(" "))
        + (labels.size() > MOST_LABELS ? " ..." : "");
  }
}
