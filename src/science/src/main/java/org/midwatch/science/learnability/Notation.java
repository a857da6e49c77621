package org.midwatch.science.learnability;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.gadget.Labels;

/** Products of fidelities and sums of rates as users write them, and why one cannot be learned. */
public final class Notation {
  private static final int MOST_LABELS = 4096;
  private static final int MOST_PATTERNS_NAMED = 4;

  private final PatternGraph graph;
  private final Map<String, Integer> edgeByLabel = new HashMap<>();

  public Notation(PatternGraph graph) {
    this.graph = graph;
    IntStream.range(0, graph.edgeCount())
        .forEach(edge -> edgeByLabel.put(graph.label(edge).toUpperCase(Locale.ROOT), edge));
  }

  /** Reads {@code Z01 X00}; the labels after a slash divide. */
  public Chain product(String place, String text) {
    int slash = text.indexOf('/');
    return slash < 0
        ? Chain.of(edges(place, text, "*"))
        : new Chain(
            edges(place, text.substring(0, slash), "*"),
            edges(place, text.substring(slash + 1), "*"));
  }

  /** Reads {@code I01 + I10}, with or without the plus signs. */
  public Set<Integer> sum(String place, String text) {
    List<Integer> errors = edges(place, text, "+");
    Set<Integer> distinct = new LinkedHashSet<>(errors);
    if (distinct.size() < errors.size()) {
      throw new InputException(place, "'" + text + "' names an error twice; name each once");
    }
    return distinct;
  }

  public String name(Chain chain) {
    return labels(chain.multiplied(), " ")
        + (chain.divided().isEmpty() ? "" : " / " + labels(chain.divided(), " "));
  }

  public String name(Set<Integer> errors) {
    return labels(errors, "+");
  }

  /** Why a quantity cannot be learned; empty if it can. */
  public Optional<String> obstacle(Quantity quantity) {
    double[] sensitivity = graph.gaugeSensitivity(quantity);
    List<String> patterns =
        IntStream.range(1, sensitivity.length)
            .filter(pattern -> sensitivity[pattern] != 0)
            .mapToObj(pattern -> SupportPatterns.name(pattern, graph.qubits()))
            .sorted()
            .collect(Collectors.toCollection(ArrayList::new));
    if (patterns.isEmpty()) {
      return Optional.empty();
    }
    String subject = patterns.size() == 1 ? "pattern " : "patterns ";
    if (patterns.size() > MOST_PATTERNS_NAMED + 1) {
      int others = patterns.size() - MOST_PATTERNS_NAMED;
      patterns.subList(MOST_PATTERNS_NAMED, patterns.size()).clear();
      patterns.add(others + " more");
    }
    return Optional.of(
        "it depends on the gauge: error on "
            + subject
            + Spelling.list(patterns)
            + " can be moved between the gadget, the preparation and the final readout without"
            + " changing any outcome");
  }

  private String labels(Collection<Integer> edges, String separator) {
    return edges.stream().map(graph::label).collect(Collectors.joining(separator));
  }

  private List<Integer> edges(String place, String text, String operator) {
    List<String> labels =
        Pattern.compile("[\\s," + operator + "]+")
            .splitAsStream(text)
            .filter(label -> !label.isEmpty())
            .toList();
    if (labels.isEmpty() || labels.size() > MOST_LABELS) {
      throw new InputException(place, "expected from 1 to " + MOST_LABELS + " labels; " + form());
    }
    List<Integer> edges = new ArrayList<>();
    for (String label : labels) {
      Integer edge = edgeByLabel.get(label.toUpperCase(Locale.ROOT));
      if (edge == null) {
        String owner = Spelling.list(graph.gadgets());
        throw new InputException(
            place, "'" + label + "' is not a label of " + owner + "; " + form());
      }
      edges.add(edge);
    }
    return edges;
  }

  private String form() {
    Labels labels = graph.gadgets().get(0).labels();
    List<String> parts = new ArrayList<>();
    if (graph.gadgets().size() > 1) {
      parts.add("a gadget's name and a colon");
    }
    if (labels.unmeasured() > 0) {
      parts.add("a letter I, X, Y or Z for each unmeasured qubit");
    }
    if (labels.measured() > 0) {
      parts.add(2 * labels.measured() + " bits");
    }
    return "a label is "
        + String.join(", then ", parts)
        + ", as in "
        + graph.label(labels.count() - 3);
  }
}
