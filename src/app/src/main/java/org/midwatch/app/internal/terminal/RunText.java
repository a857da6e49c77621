package org.midwatch.app.internal.terminal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.report.ExperimentSection;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** A run in words and tables, for a terminal. */
public final class RunText {
  private static final int MAX_SITES = 10;
  private static final int LARGEST_ERRORS = 6;
  private static final int MAX_NOTES = 10;

  private RunText() {}

  /**
   * The worst sites' headlines and highlights and, if an experiment has only one, its largest
   * errors.
   */
  public static String brief(Run run, Report report) {
    return text(
        run,
        report,
        MAX_SITES,
        section ->
            section.results().size() > 1 && !section.highlights().isEmpty()
                ? sideBySide(section, run.origin())
                : listed(
                    section,
                    run.origin(),
                    MAX_SITES,
                    result ->
                        Stream.of(
                                result.headline().stream(),
                                result.tests().stream(),
                                result.highlights().stream(),
                                section.results().size() == 1
                                    ? largestErrors(result.site())
                                    : Stream.<Metric>empty())
                            .flatMap(Function.identity())
                            .distinct()
                            .toList()));
  }

  public static String full(Run run, Report report) {
    return text(
            run,
            report,
            Integer.MAX_VALUE,
            section ->
                listed(section, run.origin(), Integer.MAX_VALUE, result -> result.site().metrics()))
        + "\n"
        + report.provenance().details().stream()
            .map(detail -> TextTable.printable(detail.name() + ": " + detail.value()))
            .collect(joining("\n"));
  }

  /** A table, with the metrics that it shows. */
  private record Listing(TextTable table, List<Metric> metrics) {}

  /** A row for each metric. */
  private static Listing listed(
      ExperimentSection section,
      RunOrigin origin,
      int mostSites,
      Function<ExperimentResult, List<Metric>> shown) {
    TextTable table = new TextTable("experiment", qubitsHeading(origin), "metric", "result", "");
    List<Metric> metrics = new ArrayList<>();
    for (ExperimentResult result : section.leading(mostSites)) {
      if (result.headline().isEmpty()) {
        table.row(section.name(), qubits(result), result.site().headline(), Report.NOT_FOUND, "");
      }
      for (Metric metric : shown.apply(result)) {
        table.row(
            section.name(), qubits(result), metric.name(), NumberText.of(metric), metric.meaning());
        metrics.add(metric);
      }
    }
    return new Listing(table, metrics);
  }

  /** A row for each site, and a column for each metric. */
  private static Listing sideBySide(ExperimentSection section, RunOrigin origin) {
    List<ExperimentResult> results = section.leading(MAX_SITES);
    List<String> others =
        Stream.concat(
                results.stream().flatMap(result -> result.tests().stream().map(Metric::name)),
                section.highlights().stream())
            .distinct()
            .toList();
    // A meaning that differs from site to site says something of the site.
    boolean explained =
        results.stream()
                .filter(result -> result.site().complete())
                .flatMap(result -> result.headline().stream())
                .map(Metric::meaning)
                .distinct()
                .count()
            > 1;
    List<String> header =
        new ArrayList<>(List.of("experiment", qubitsHeading(origin), section.headline()));
    header.addAll(others);
    header.add("");
    TextTable table = new TextTable(header.toArray(String[]::new));
    for (ExperimentResult result : results) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  section.name(),
                  qubits(result),
                  result.headline().map(NumberText::of).orElse(Report.NOT_FOUND)));
      others.forEach(name -> row.add(Report.cell(result, name)));
      row.add(result.headline().filter(headline -> explained).map(Metric::meaning).orElse(""));
      table.row(row.toArray(String[]::new));
    }
    return new Listing(
        table,
        results.stream()
            .flatMap(
                result -> Stream.concat(result.headline().stream(), result.highlights().stream()))
            .toList());
  }

  private static String qubitsHeading(RunOrigin origin) {
    return origin.fixedPlaces() ? "qubits" : "program qubits";
  }

  private static String qubits(ExperimentResult result) {
    return result.site().qubits().isEmpty()
        ? "all"
        : NumberText.qubits(result.site().qubits(), " ");
  }

  private static String text(
      Run run, Report report, int mostSites, Function<ExperimentSection, Listing> lister) {
    RunOrigin origin = run.origin();
    StringBuilder text =
        new StringBuilder(
            (origin.isSimulated() ? origin.stamp() + "  " : "")
                + TextTable.printable(run.plan().name() + " on " + origin.device())
                + ": run "
                + run.id()
                + ", "
                + run.outcome().status().label()
                + ", "
                + NumberText.count(run.outcome().shots(), "shot")
                + cost(run)
                + "\n");
    text.append(diagnoses(report.diagnoses(), mostSites));
    List<String> notes = new ArrayList<>(report.provenance().cautions());
    boolean intervals = false;
    for (ExperimentSection section : report.sections()) {
      Listing listing = lister.apply(section);
      intervals |=
          listing.metrics().stream().anyMatch(metric -> metric.finding() instanceof Finding.Range);
      text.append('\n').append(listing.table());
      if (section.results().size() > mostSites) {
        text.append(
            "... and "
                + (section.results().size() - mostSites)
                + " better sites; 'midwatch show' lists all.\n");
      }
      for (ExperimentResult result : section.leading(Integer.MAX_VALUE)) {
        String place = section.name() + ", " + origin.describe(result.site().qubits());
        result.site().notes().forEach(note -> notes.add(place + ": " + note));
      }
    }
    if (intervals) {
      text.append(
          "\n"
              + "\"a to b\" is an interval: the value depends on the gauge, so no experiment can"
              + " find it.\n");
    }
    int mostNotes = Math.max(mostSites, MAX_NOTES);
    notes.stream()
        .limit(mostNotes)
        .forEach(note -> text.append('\n').append(TextTable.printable(note)).append('\n'));
    return text
        + (notes.size() > mostNotes
            ? "\n... and " + (notes.size() - mostNotes) + " more notes.\n"
            : "");
  }

  /** A paragraph for each of the first few. */
  public static String diagnoses(List<RunDiagnosis> all, int most) {
    return all.stream()
            .limit(most)
            .map(RunDiagnosis::diagnosis)
            .map(one -> "\n" + one.kind().name() + "  " + TextTable.printable(one.text()) + "\n")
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
        .sorted(
            Comparator.comparingDouble(
                metric -> -Math.abs(ExperimentSection.size(metric.finding()))))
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
