package org.midwatch.app.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.host.OutputFiles;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.plot.DeviceMap;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.store.Chip;
import org.midwatch.app.internal.store.ExperimentResult;
import org.midwatch.app.internal.store.Origin;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.store.RunDiagnosis;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;

/** A run with its results, arranged for reading. */
public record Report(Run run, List<Chapter> chapters, Optional<Chip> chip) {
  // With more sites than this, each starts folded and only the worst are drawn.
  private static final int MOST_OPEN = 4;
  private static final int MOST_DRAWN = 200;
  private static final int CARDS_IN_A_ROW = 3;
  private static final int MOST_BESIDE_MAP = 15;

  /**
   * One experiment, with its sites from the worst to the best.
   *
   * @param overall what was found for all its qubits together, if it has sites besides
   */
  public record Chapter(
      String name,
      String protocol,
      List<ExperimentResult> results,
      Optional<ExperimentResult> overall) {
    static Chapter of(List<ExperimentResult> all) {
      Optional<ExperimentResult> overall =
          all.stream()
              .filter(result -> all.size() > 1 && result.site().qubits().isEmpty())
              .findFirst();
      // Among hundreds of pairs the largest values are often noise, so those with an arrow lead.
      Set<List<Integer>> arrows =
          overall.stream()
              .flatMap(Chapter::maps)
              .flatMap(map -> map.influences().stream())
              .map(arrow -> List.of(arrow.to(), arrow.from()))
              .collect(toSet());
      return new Chapter(
          all.get(0).experiment(),
          all.get(0).protocol(),
          all.stream()
              .filter(result -> overall.isEmpty() || !result.site().qubits().isEmpty())
              .sorted(
                  Comparator.comparing(
                          (ExperimentResult result) -> arrows.contains(result.site().qubits()))
                      .thenComparingDouble(Report::badness)
                      .reversed())
              .toList(),
          overall);
    }

    /** The overall result, and then so many of the worst sites. */
    public List<ExperimentResult> leading(int sites) {
      return Stream.concat(overall.stream(), results.stream().limit(sites)).toList();
    }

    boolean drawsItsOwnMap() {
      return overall.stream().flatMap(Chapter::maps).findAny().isPresent();
    }

    private static Stream<Figure.Influences> maps(ExperimentResult result) {
      return result.site().figures().stream()
          .filter(Figure.Influences.class::isInstance)
          .map(Figure.Influences.class::cast);
    }

    public String subject() {
      return results.get(0).site().subject();
    }

    public boolean isShort() {
      return results.size() <= MOST_OPEN;
    }

    public List<ExperimentResult> worst() {
      return isShort() ? results : results.subList(0, CARDS_IN_A_ROW);
    }

    public List<ExperimentResult> besideMap() {
      return results.subList(0, Math.min(MOST_BESIDE_MAP, results.size()));
    }

    public List<ExperimentResult> drawn() {
      return results.subList(0, Math.min(MOST_DRAWN, results.size()));
    }

    /** Figures that do not depend on the data, and so are shown once. */
    public List<Figure> sharedFigures() {
      return results.get(0).site().figures().stream()
          .filter(Figure.Graph.class::isInstance)
          .toList();
    }

    public List<Figure> ownFigures(ExperimentResult result) {
      return result.site().figures().stream()
          .filter(figure -> !(figure instanceof Figure.Graph))
          .toList();
    }
  }

  /** One line of the table of where the data came from. */
  public record Fact(String name, String value) {}

  public static Report of(Run run, List<ExperimentResult> results) {
    Map<String, List<ExperimentResult>> byExperiment =
        results.stream()
            .collect(
                groupingBy(ExperimentResult::experiment, LinkedHashMap::new, Collectors.toList()));
    return new Report(
        run, byExperiment.values().stream().map(Chapter::of).toList(), Optional.empty());
  }

  public static Report of(Store store, Run run) {
    return new Report(
        run, of(run, store.results(run.id()).all()).chapters(), store.runs().chip(run.id()));
  }

  public static Path write(Store store, Run run, Path file) {
    OutputFiles.write(file, of(store, run).html());
    return file;
  }

  public String html() {
    return Templates.render("report", this);
  }

  public String headline(ExperimentResult result) {
    return result.headline().map(Numerals::of).orElse("not found");
  }

  public String anchor(Chapter chapter, ExperimentResult result) {
    return "site-"
        + chapters.indexOf(chapter)
        + "-"
        + result.site().qubits().stream().map(String::valueOf).collect(joining("-"));
  }

  /** The headline of each site on the chip, if there are many sites and they are places. */
  public Optional<Drawing> map(Chapter chapter) {
    List<DeviceMap.Site> sites =
        chapter.results().stream()
            .map(
                result ->
                    new DeviceMap.Site(
                        result.site().qubits(),
                        result.headline().stream()
                            .mapToDouble(metric -> size(metric.finding()))
                            .findFirst(),
                        false,
                        run.origin().describe(result.site().qubits()) + ": " + headline(result),
                        "#" + anchor(chapter, result)))
            .toList();
    return places()
        .filter(known -> !chapter.isShort() && !chapter.drawsItsOwnMap())
        .map(
            known ->
                new DeviceMap(known)
                    .draw(
                        chapter.results().get(0).site().headline(),
                        sites,
                        List.of(),
                        run.origin().stamp()));
  }

  /** The chip, if the numbers of qubits are places on it. */
  public Optional<Chip> places() {
    return chip.filter(known -> run.origin().fixedPlaces());
  }

  public List<RunDiagnosis> diagnoses() {
    return RunDiagnosis.of(
        chapters.stream().flatMap(chapter -> chapter.leading(Integer.MAX_VALUE).stream()).toList());
  }

  /** What a reader must know before trusting any number. */
  public List<String> cautions() {
    Origin origin = run.origin();
    List<String> cautions = new ArrayList<>();
    if (origin.route() == Origin.Route.FALLBACK) {
      cautions.add(
          "This ran on the simulated twin, because "
              + origin.device()
              + " could not be used: "
              + origin.fallbackReason());
    }
    cautions.addAll(run.outcome().notes());
    if (!origin.fixedPlaces()) {
      cautions.add(
          "This machine moves its qubits, so the numbers name qubits of the program and not places"
              + " on the device.");
    }
    return cautions;
  }

  public List<Fact> facts() {
    Origin origin = run.origin();
    Cost estimate = run.estimate();
    return Stream.of(
            new Fact("Run", run.id()),
            new Fact("Status", run.outcome().status().label()),
            new Fact("Started", Numerals.time(run.started())),
            new Fact(
                "Device",
                (origin.route().usesTwin() ? "simulated twin of " : "")
                    + origin.device()
                    + " ("
                    + origin.provider()
                    + ")"),
            new Fact("Calibration", origin.calibrationDate()),
            new Fact("Measurement", origin.measureInstruction()),
            new Fact("Shots", Numerals.count(run.outcome().shots())),
            new Fact(
                "Estimated cost",
                estimate.amount() == 0
                    ? ""
                    : estimate + (origin.route().usesTwin() ? " on the real device" : "")),
            new Fact(
                "Charged",
                run.outcome().charged().stream()
                    .filter(amount -> estimate.amount() > 0)
                    .mapToObj(amount -> new Cost(amount, estimate.unit()).toString())
                    .findFirst()
                    .orElse("")),
            new Fact("Seed", Long.toString(run.seed())),
            new Fact("Midwatch", run.version()))
        .filter(fact -> !fact.value().isEmpty())
        .toList();
  }

  private static double badness(ExperimentResult result) {
    return result.headline().map(Metric::finding).map(Report::size).orElse(Double.MAX_VALUE);
  }

  /** For ranking alone: an estimate's value, or the most that an interval allows. */
  public static double size(Finding finding) {
    if (finding instanceof Finding.PValue test) {
      return 1 - test.value();
    }
    return finding instanceof Finding.Estimate estimate
        ? estimate.value()
        : ((Finding.Range) finding).high();
  }
}
