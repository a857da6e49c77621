package org.midwatch.app.internal.report;

import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/**
 * One experiment, with its sites from the worst to the best.
 *
 * @param overall what was found for all its qubits together, if it has sites besides
 */
public record ExperimentSection(
    String name,
    String protocol,
    List<ExperimentResult> results,
    Optional<ExperimentResult> overall) {
  // With more sites than this, each starts folded and only the worst are drawn.
  private static final int MAX_OPEN = 4;
  private static final int MAX_DRAWN = 200;
  private static final int CARDS_IN_A_ROW = 3;
  private static final int MAX_BESIDE_MAP = 15;

  static ExperimentSection of(List<ExperimentResult> all) {
    Optional<ExperimentResult> overall =
        all.stream()
            .filter(result -> all.size() > 1 && result.site().qubits().isEmpty())
            .findFirst();
    // Among hundreds of pairs the largest values are often noise, so those with an arrow lead.
    Set<List<Integer>> arrows =
        overall.stream()
            .flatMap(ExperimentSection::maps)
            .flatMap(map -> map.influences().stream())
            .map(arrow -> List.of(arrow.to(), arrow.from()))
            .collect(toSet());
    return new ExperimentSection(
        all.get(0).experiment(),
        all.get(0).protocol(),
        all.stream()
            .filter(result -> overall.isEmpty() || !result.site().qubits().isEmpty())
            .sorted(
                Comparator.comparing((ExperimentResult result) -> result.headline().isEmpty())
                    .thenComparing(result -> arrows.contains(result.site().qubits()))
                    .thenComparingDouble(ExperimentSection::severity)
                    .reversed())
            .toList(),
        overall);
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

  /** The overall result, and then so many of the worst sites. */
  public List<ExperimentResult> leading(int sites) {
    return Stream.concat(overall.stream(), results.stream().limit(sites)).toList();
  }

  public String subject() {
    return results.get(0).site().subject();
  }

  public String headline() {
    return results.get(0).site().headline();
  }

  /**
   * The names of the highlights that any site has a finding for. Those that only the overall result
   * lists are shown, and rank no site.
   */
  public List<String> highlights() {
    return Stream.concat(results.stream(), overall.stream())
        .flatMap(result -> result.site().highlights().stream())
        .distinct()
        .filter(name -> example(name).isPresent())
        .toList();
  }

  /** Some site's metric of this name, for its title and type. */
  public Optional<Metric> example(String name) {
    return results.stream().flatMap(result -> result.site().metric(name).stream()).findFirst();
  }

  public boolean isShort() {
    return results.size() <= MAX_OPEN;
  }

  public List<ExperimentResult> worst() {
    return isShort() ? results : results.subList(0, CARDS_IN_A_ROW);
  }

  public List<ExperimentResult> besideMap() {
    return results.subList(0, Math.min(MAX_BESIDE_MAP, results.size()));
  }

  public List<ExperimentResult> drawn() {
    return results.subList(0, Math.min(MAX_DRAWN, results.size()));
  }

  /** Figures that do not depend on the data, and so are shown once. */
  public List<Figure> sharedFigures() {
    return results.stream()
        .flatMap(result -> result.site().figures().stream())
        .filter(Figure.Graph.class::isInstance)
        .limit(1)
        .toList();
  }

  public List<Figure> ownFigures(ExperimentResult result) {
    return result.site().figures().stream()
        .filter(figure -> !(figure instanceof Figure.Graph))
        .toList();
  }

  boolean drawsItsOwnMap() {
    return overall.stream().flatMap(ExperimentSection::maps).findAny().isPresent();
  }

  private static Stream<Figure.Influences> maps(ExperimentResult result) {
    return result.site().figures().stream()
        .filter(Figure.Influences.class::isInstance)
        .map(Figure.Influences.class::cast);
  }

  /** The headline or, if it is worse, a highlighted error rate: an interval by its low end. */
  private static double severity(ExperimentResult result) {
    return result.highlights().stream()
        .filter(
            metric ->
                metric.type().kind() == MetricType.Kind.RATE
                    && metric.type().worse() == MetricType.Worse.HIGHER)
        .mapToDouble(
            metric ->
                metric.finding() instanceof Finding.Range range
                    ? range.low()
                    : size(metric.finding()))
        .reduce(result.headline().map(metric -> size(metric.finding())).orElse(0.0), Math::max);
  }
}
