package org.midwatch.app.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.plot.DeviceMap;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/**
 * Results, arranged for reading.
 *
 * @param mostPlotted how many of an experiment's sites get their plots, from the worst on
 */
public record Report(
    Provenance provenance, List<ExperimentSection> sections, Optional<Chip> chip, int mostPlotted) {
  public static final String NOT_FOUND = "not found";

  private static final double CLEARLY = 3;
  // A site's plots take about 30 kB, and a run's report is kept every night.
  private static final int PLOTTED_UNASKED = 20;

  /** The metric that a map shows, and the map. */
  public record MetricMap(String title, Drawing drawing) {}

  public static Report of(
      Provenance provenance, List<ExperimentResult> results, Optional<Chip> chip) {
    Map<String, List<ExperimentResult>> byExperiment =
        results.stream()
            .collect(
                groupingBy(ExperimentResult::experiment, LinkedHashMap::new, Collectors.toList()));
    return new Report(
        provenance,
        byExperiment.values().stream().map(ExperimentSection::of).toList(),
        chip,
        Integer.MAX_VALUE);
  }

  /** With the plots of the worst sites alone. */
  public static Report of(Store store, Run run) {
    return of(Provenance.of(run), store.results(run.id()).all(), store.runs().chip(run.id()))
        .plotting(PLOTTED_UNASKED);
  }

  public static Path write(Store store, Run run, Path file) {
    OutputFiles.write(file, of(store, run).html());
    return file;
  }

  /** A metric of a site, or a dash if it has none. */
  public static String cell(ExperimentResult result, String metric) {
    return result.site().metric(metric).map(NumberText::of).orElse("-");
  }

  public Report withAllPlots() {
    return plotting(Integer.MAX_VALUE);
  }

  private Report plotting(int sites) {
    return new Report(provenance, sections, chip, sites);
  }

  public String html() {
    return Templates.render("report", this);
  }

  public RunOrigin origin() {
    return provenance.origin();
  }

  public List<RunDiagnosis> diagnoses() {
    return RunDiagnosis.of(
        sections.stream().flatMap(section -> section.leading(Integer.MAX_VALUE).stream()).toList());
  }

  public String headline(ExperimentResult result) {
    return result.headline().map(NumberText::of).orElse(NOT_FOUND);
  }

  public String anchor(ExperimentSection section, ExperimentResult result) {
    return "site-"
        + sections.indexOf(section)
        + "-"
        + result.site().qubits().stream().map(String::valueOf).collect(joining("-"));
  }

  /** The headline of each site on the chip, if there are many sites and they are places. */
  public Optional<Drawing> map(ExperimentSection section) {
    return map(section, section.headline());
  }

  public List<MetricMap> highlightMaps(ExperimentSection section) {
    return section.highlights().stream()
        .flatMap(
            name ->
                map(section, name)
                    .map(
                        drawing ->
                            new MetricMap(section.example(name).orElseThrow().title(), drawing))
                    .stream())
        .toList();
  }

  /** The chip, if the numbers of qubits are places on it. */
  public Optional<Chip> places() {
    return chip.filter(known -> origin().fixedPlaces());
  }

  private Optional<Drawing> map(ExperimentSection section, String name) {
    Optional<Metric> example = section.example(name);
    // The colours are those of rates.
    if ((section.isShort() && chip.filter(known -> !known.places().isEmpty()).isEmpty())
        || section.drawsItsOwnMap()
        || (!name.equals(section.headline())
            && example.filter(metric -> NumberText.isPercentage(metric.type())).isEmpty())) {
      return Optional.empty();
    }
    boolean signed =
        example
            .filter(metric -> metric.type().kind() == MetricType.Kind.SIGNED_DIFFERENCE)
            .isPresent();
    // A whole site lacks a figure only where there is nothing to learn, as seepage without leakage.
    boolean headline = name.equals(section.headline());
    List<DeviceMap.Site> sites = new ArrayList<>();
    for (ExperimentResult result : section.results()) {
      Optional<Metric> metric = result.site().metric(name);
      if (metric.isPresent() || !result.site().complete() || headline) {
        OptionalDouble size =
            metric.stream()
                .map(Metric::finding)
                .mapToDouble(headline ? ExperimentSection::size : Report::clearSize)
                .findFirst();
        String value = metric.map(NumberText::of).orElse(NOT_FOUND);
        sites.add(
            new DeviceMap.Site(
                result.site().qubits(),
                size,
                !result.site().diagnoses().isEmpty(),
                origin().describe(result.site().qubits()) + ": " + value,
                "#" + anchor(section, result)));
      }
    }
    String title = signed ? name + ", without its sign" : name;
    return places()
        .map(known -> new DeviceMap(known).draw(title, sites, List.of(), origin().stamp()));
  }

  /**
   * A value that cannot be told from zero gets the palest colour, or noise would look like faults.
   */
  private static double clearSize(Finding finding) {
    if (finding instanceof Finding.Estimate estimate) {
      return Math.abs(estimate.value()) > CLEARLY * estimate.standardError()
          ? Math.abs(estimate.value())
          : 0;
    }
    return finding instanceof Finding.Range range ? range.low() : 0;
  }
}
