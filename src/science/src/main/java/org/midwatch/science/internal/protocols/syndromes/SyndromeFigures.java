package org.midwatch.science.internal.protocols.syndromes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** The plots of detection events. */
final class SyndromeFigures {
  private static final int LONGEST_LAG = 12;
  private static final int MAX_CHECKS_IN_A_MATRIX = 24;
  private static final double PERCENT = 100;
  private static final String PRIOR = "the prior";

  private final List<Check> checks;
  private final DetectorStatistics statistics;
  private final ExpectedCorrelations expected;

  SyndromeFigures(
      List<Check> checks, DetectorStatistics statistics, ExpectedCorrelations expected) {
    this.checks = checks.stream().filter(check -> !check.detectors().isEmpty()).toList();
    this.statistics = statistics;
    this.expected = expected;
  }

  List<Figure> all() {
    return checks.isEmpty() ? List.of() : List.of(overRounds(), overLags(), betweenChecks());
  }

  private Figure overRounds() {
    NavigableMap<Integer, List<Integer>> byRound =
        checks.stream()
            .flatMap(check -> check.detectors().stream())
            .collect(
                Collectors.groupingBy(
                    Check.Detector::round,
                    TreeMap::new,
                    Collectors.mapping(Check.Detector::index, Collectors.toList())));
    List<Figure.Point> points = new ArrayList<>();
    byRound.forEach(
        (round, detectors) -> points.add(point(round, statistics.rate(detectors).orElseThrow())));
    List<Double> prior =
        IntStream.iterate(1, byRound::containsKey, round -> round + 1)
            .mapToObj(
                round ->
                    PERCENT
                        * byRound.getOrDefault(round, List.of()).stream()
                            .mapToDouble(expected::rate)
                            .average()
                            .orElseThrow())
            .toList();
    return new Figure.Series(
        "Detection rate in each round",
        "The first detectors compare with the preparation and the last with the final readout, so"
            + " they differ. A rise between them suggests that leakage or heat builds up.",
        "round",
        "detectors that fire, %",
        false,
        points,
        List.of(new Figure.Line(PRIOR, prior)));
  }

  private Figure overLags() {
    List<Figure.Point> points = new ArrayList<>();
    List<Double> prior = new ArrayList<>();
    for (int lag = 1; lag <= LONGEST_LAG; lag++) {
      List<Check.Pair> pairs = new ArrayList<>();
      for (Check check : checks) {
        pairs.addAll(check.keeping(detector -> detector.round() > 0).pairs(check, lag));
      }
      Optional<Finding.Estimate> found = statistics.correlation(pairs);
      if (found.isEmpty()) {
        break;
      }
      points.add(point(lag, found.get()));
      prior.add(
          PERCENT * pairs.stream().mapToDouble(expected::correlation).average().orElseThrow());
    }
    return new Figure.Series(
        "A check's correlation with itself",
        "The chance of an event that flips two of a check's detectors, from round 1 on. What lies"
            + " above the line at long lags is errors that outlast the model, or drift.",
        "lag, in rounds",
        "chance, %",
        false,
        points,
        List.of(new Figure.Line(PRIOR, prior)));
  }

  private Figure betweenChecks() {
    Set<Check> busiest =
        checks.stream()
            .sorted(
                Comparator.comparingDouble(
                    check -> -statistics.rate(check.indices()).orElseThrow().value()))
            .limit(MAX_CHECKS_IN_A_MATRIX)
            .collect(Collectors.toSet());
    List<Check> shown = checks.stream().filter(busiest::contains).toList();
    return new Figure.HeatMaps(
        "Correlations between checks",
        "The chance of an event that flips a detector of the row's qubit and one of the column's,"
            + " averaged over rounds. Only neighbours should show any."
            + (shown.size() < checks.size()
                ? " These are the " + shown.size() + " that fire most."
                : ""),
        List.of(
            matrix("In the same round", shown, 0), matrix("The column one round later", shown, 1)));
  }

  private Figure.HeatMap matrix(String title, List<Check> shown, int lag) {
    List<String> labels = shown.stream().map(Check::label).toList();
    return new Figure.HeatMap(
        title,
        labels,
        labels,
        shown.stream()
            .map(
                row ->
                    shown.stream()
                        .map(
                            column ->
                                statistics
                                    .correlation(row.pairs(column, lag))
                                    .orElse(new Finding.Estimate(0, 0)))
                        .toList())
            .toList());
  }

  private static Figure.Point point(int across, Finding.Estimate chance) {
    return new Figure.Point(
        across, PERCENT * chance.value(), PERCENT * chance.standardError(), true);
  }
}
