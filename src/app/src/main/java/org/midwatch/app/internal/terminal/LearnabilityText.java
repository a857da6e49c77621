package org.midwatch.app.internal.terminal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Figure;

/** What can be learned, in words for a terminal. */
public final class LearnabilityText {
  private static final int MAX_LISTED = 40;
  private static final int MAX_LABELS = 16;

  private LearnabilityText() {}

  public static String of(LearnabilityJson answer, Figure.Graph figure) {
    String summary =
        String.format(
            Locale.ROOT,
            "%s: of the %,d dimensions of the noise, %,d can be learned whatever the preparation"
                + " and readout errors.\n"
                + "%s\n",
            TextTable.printable(Spelling.list(answer.gadgets())),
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
            + lines.stream().limit(MAX_LISTED).map(line -> "  " + line + "\n").collect(joining())
            + (lines.size() > MAX_LISTED
                ? "  ... and " + (lines.size() - MAX_LISTED) + " more, which --json lists\n"
                : "");
  }

  private static String some(List<String> labels) {
    return labels.stream().limit(MAX_LABELS).collect(joining(" "))
        + (labels.size() > MAX_LABELS ? " ..." : "");
  }
}
