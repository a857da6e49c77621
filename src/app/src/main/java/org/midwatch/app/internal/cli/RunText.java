package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.store.ExperimentResult;
import org.midwatch.app.internal.store.Origin;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.store.RunDiagnosis;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** A run in words and tables, for a terminal. */
final class RunText {
  private static final int MOST_SITES = 10;
  private static final int LARGEST_ERRORS = 6;
  private static final int MOST_NOTES = 10;

  private RunText() {}

  /** The headline of the worst sites and, if an experiment has only one, its largest errors. */
  static String brief(Report report) {
    return text(
        report,
        MOST_SITES,
        (chapter, result) ->
            Stream.concat(
                    Stream.concat(result.headline().stream(), result.tests().stream()),
                    chapter.results().size() == 1 ? largestErrors(result.site()) : Stream.empty())
                .toList());
  }

  static String full(Report report) {
    return text(report, Integer.MAX_VALUE, (chapter, result) -> result.site().metrics())
        + "\n"
        + report.facts().stream()
            .map(fact -> Table.printable(fact.name() + ": " + fact.value()))
            .collect(joining("\n"));
  }

  private static String text(
      Report report,
      int mostSites,
      BiFunction<Report.Chapter, ExperimentResult, List<Metric>> shown) {
    Run run = report.run();
    Origin origin = run.origin();
    StringBuilder text =
        new StringBuilder(
            (origin.isSimulated() ? origin.stamp() + "  " : "")
                + Table.printable(run.plan().name() + " on " + origin.device())
                + ": run "
                + run.id()
                + ", "
                + run.outcome().status().label()
                + ", "
                + Numerals.count(run.outcome().shots(), "shot")
                + cost(run)
                + "\n");
    text.append(diagnoses(report.diagnoses(), mostSites));
    List<String> notes = new ArrayList<>(report.cautions());
    boolean intervals = false;
    for (Report.Chapter chapter : report.chapters()) {
      Table table =
          new Table(
              "experiment",
              origin.fixedPlaces() ? "qubits" : "program qubits",
              "metric",
              "result",
              "");
      for (ExperimentResult result : chapter.leading(mostSites)) {
        String qubits =
            result.site().qubits().isEmpty() ? "all" : Numerals.qubits(result.site().qubits(), " ");
        if (result.headline().isEmpty()) {
          table.row(chapter.name(), qubits, result.site().headline(), "not found", "");
        }
        for (Metric metric : shown.apply(chapter, result)) {
          table.row(chapter.name(), qubits, metric.name(), Numerals.of(metric), metric.meaning());
          intervals |= metric.finding() instanceof Finding.Range;
        }
      }
      text.append('\n').append(table);
      if (chapter.results().size() > mostSites) {
        text.append(
            "... and "
                + (chapter.results().size() - mostSites)
                + " better sites; 'midwatch show' lists all.\n");
      }
      chapter
          .leading(Integer.MAX_VALUE)
          .forEach(
              result ->
                  result
                      .site()
                      .notes()
                      .forEach(
                          note ->
                              notes.add(
                                  chapter.name()
                                      + ", "
                                      + origin.describe(result.site().qubits())
                                      + ": "
                                      + note)));
    }
    if (intervals) {
      text.append(
          "\n"
              + "\"a to b\" is an interval: the value depends on the gauge, so no experiment can"
              + " find it.\n");
    }
    int mostNotes = Math.max(mostSites, MOST_NOTES);
    notes.stream()
        .limit(mostNotes)
        .forEach(note -> text.append('\n').append(Table.printable(note)).append('\n'));
    return text
        + (notes.size() > mostNotes
            ? "\n... and " + (notes.size() - mostNotes) + " more notes.\n"
            : "");
  }

  /** A paragraph for each of the first few. */
  static String diagnoses(List<RunDiagnosis> all, int most) {
    return all.stream()
            .limit(most)
            .map(RunDiagnosis::diagnosis)
            .map(one -> "\n" + one.kind().name() + "  " + Table.printable(one.text()) + "\n")
            .collect(joining())
        + (all.size() > most
            ? "\n... and " + (all.size() - most) + " more diagnoses; 'midwatch show' lists all.\n"
            : "");
  }

  private static String cost(Run run) {
    if (run.estimate().amount() == 0) {
      return "";
    }
    OptionalDouble charged = run.outcome().charged();
    return run.origin().route().usesTwin()
        ? "; the device would charge about " + run.estimate()
        : charged.isPresent() ? ", " + new Cost(charged.getAsDouble(), run.estimate().unit()) : "";
  }

  private static Stream<Metric> largestErrors(SiteResult site) {
    List<List<String>> comparisons = compared(site, Figure.Scale.RATE);
    // What is drawn beside the headline explains it best.
    boolean beside = comparisons.stream().anyMatch(names -> names.contains(site.headline()));
    Set<String> rates =
        Stream.concat(
                comparisons.stream().filter(names -> !beside || names.contains(site.headline())),
                compared(site, Figure.Scale.SIGNED).stream())
            .flatMap(List::stream)
            .collect(toSet());
    return site.metrics().stream()
        .filter(metric -> rates.contains(metric.name()) && !metric.name().equals(site.headline()))
        .sorted(Comparator.comparingDouble(metric -> -Math.abs(Report.size(metric.finding()))))
        .limit(LARGEST_ERRORS);
  }

  private static List<List<String>> compared(SiteResult site, Figure.Scale scale) {
    return site.figures().stream()
        .flatMap(
            figure ->
                figure instanceof Figure.Comparison comparison && comparison.scale() == scale
                    ? Stream.of(comparison.metrics())
                    : Stream.empty())
        .toList();
  }
}
