package org.midwatch.science.internal.crosstalk;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.circuit.internal.text.Numbers;
import org.midwatch.circuit.internal.text.Spelling;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Names the pairs that stand out among all that were compared, by Holm's method. */
final class Findings {
  private static final String HEADLINE = "crosstalk_error";
  private static final String SUBJECT = "measurement against delay";
  private static final int MOST_LISTED = 12;
  // A chip often has a qubit or two that cannot hold a state, and that is no fault of the run.
  private static final double MOST_BLIND = 0.2;

  /** A pair, with a p-value that allows for the number of pairs. */
  private record Judged(Pair pair, double pValue, Optional<Map<Pauli, Finding.Estimate>> errors) {
    Optional<Finding.Estimate> total() {
      return errors.map(found -> found.get(Pauli.I));
    }

    String name() {
      return pair.measured() + " → " + pair.spectator();
    }

    String size() {
      return errors
          .map(
              found ->
                  String.format(
                      Locale.ROOT,
                      "%.2g %% per measurement, most often %s",
                      100 * total().orElseThrow().value(),
                      Collections.max(
                          Survey.BASES,
                          Comparator.comparingDouble(
                              pauli -> requireNonNull(found.get(pauli)).value()))))
          .orElse("of a size that could not be found");
    }
  }

  private final Survey survey;
  private final List<Judged> judged = new ArrayList<>();

  Findings(Survey survey, List<Pair> pairs) {
    this.survey = survey;
    List<Judged> raw =
        pairs.stream()
            .map(pair -> new Judged(pair, pair.pValue(), pair.errors()))
            .sorted(Comparator.comparingDouble(Judged::pValue))
            .toList();
    double adjusted = 0;
    for (Judged next : raw) {
      adjusted = Math.min(1, Math.max(adjusted, next.pValue() * (raw.size() - judged.size())));
      judged.add(new Judged(next.pair(), adjusted, next.errors()));
    }
  }

  /** One for all qubits together, and one for each pair that could be seen, spectator first. */
  List<SiteResult> results() {
    return Stream.concat(
            Stream.of(overall()),
            judged.stream()
                .filter(pair -> pair.errors().isPresent() || isNamed(pair))
                .map(this::ofPair))
        .toList();
  }

  private boolean isNamed(Judged pair) {
    return pair.pValue() <= survey.significance();
  }

  private SiteResult overall() {
    List<Judged> named = judged.stream().filter(this::isNamed).toList();
    List<Finding.Estimate> totals = judged.stream().flatMap(pair -> pair.total().stream()).toList();
    List<Metric> metrics = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    if (!totals.isEmpty()) {
      metrics.add(
          new Metric(
              HEADLINE,
              "the mean of " + totals.size() + " pairs, " + named.size() + " significant",
              new Finding.Estimate(
                  totals.stream().mapToDouble(Finding.Estimate::value).average().orElseThrow(),
                  Math.sqrt(
                          totals.stream()
                              .mapToDouble(total -> Math.pow(total.standardError(), 2))
                              .sum())
                      / totals.size())));
    }
    if (!named.isEmpty()) {
      notes.add(
          "Crosstalk from measured qubit to spectator: "
              + named.stream().limit(MOST_LISTED).map(Judged::name).collect(joining(", "))
              + (named.size() > MOST_LISTED
                  ? " and " + (named.size() - MOST_LISTED) + " more."
                  : "."));
    }
    List<Integer> blind =
        judged.stream()
            .filter(pair -> pair.errors().isEmpty())
            .map(pair -> pair.pair().spectator())
            .distinct()
            .sorted()
            .toList();
    if (!blind.isEmpty()) {
      notes.add(
          "Crosstalk may be missed on "
              + (blind.size() == 1 ? "qubit " : "qubits ")
              + Spelling.list(blind)
              + ", where too little signal is left even after a delay. Take smaller depths or more"
              + " shots.");
    }
    if (survey.waitNanos() == 0) {
      notes.add(
          "The device states no time for a measurement, so no delay stands in for one, and these"
              + " errors include the spectator's wait.");
    }
    Figure map =
        new Figure.Influences(
            "Crosstalk on the chip",
            (named.isEmpty()
                    ? "No pair stands out"
                    : "An arrow leads from a measured qubit to a spectator that it harms. These"
                        + " stand out")
                + " among the "
                + judged.size()
                + " pairs that were compared. The chance of any false arrow is at most "
                + Numbers.plain(BigDecimal.valueOf(survey.significance()).movePointRight(2))
                + " %.",
            HEADLINE,
            named.stream()
                .map(
                    pair ->
                        new Figure.Influence(
                            pair.pair().measured(),
                            pair.pair().spectator(),
                            pair.total().map(Finding.Estimate::value).orElse(0.0),
                            pair.name() + ": " + pair.size()))
                .toList());
    return new SiteResult(
        List.of(),
        SUBJECT,
        HEADLINE,
        totals.size() >= (1 - MOST_BLIND) * judged.size(),
        metrics,
        notes,
        List.of(map));
  }

  private SiteResult ofPair(Judged pair) {
    List<Metric> metrics = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    pair.total()
        .ifPresent(
            total ->
                metrics.add(
                    new Metric(
                        HEADLINE,
                        pair.name() + (isNamed(pair) ? ", significant" : ", not significant"),
                        total)));
    if (isNamed(pair)) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Measuring qubit %d causes errors on qubit %d, %s (p = %.1g, allowing for %d pairs).",
              pair.pair().measured(),
              pair.pair().spectator(),
              pair.size(),
              pair.pValue(),
              judged.size()));
      pair.errors()
          .ifPresent(
              errors -> {
                Survey.BASES.forEach(
                    pauli ->
                        metrics.add(
                            new Metric(
                                "error:" + pauli,
                                "on the spectator",
                                requireNonNull(errors.get(pauli)))));
                figures.add(
                    new Figure.Comparison(
                        "Errors on the spectator",
                        "The chance of each Pauli error in one measurement, beyond that of a"
                            + " delay.",
                        Figure.Scale.RATE,
                        Survey.BASES.stream().map(pauli -> "error:" + pauli).toList()));
              });
    }
    return new SiteResult(
        List.of(pair.pair().spectator(), pair.pair().measured()),
        SUBJECT,
        HEADLINE,
        pair.errors().isPresent(),
        metrics,
        notes,
        figures);
  }
}
