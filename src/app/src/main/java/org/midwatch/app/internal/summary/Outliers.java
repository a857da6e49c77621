package org.midwatch.app.internal.summary;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.midwatch.internal.statistics.Median;

/** Qubits and pairs that stand out in the latest figures. Unlike drift, this needs no history. */
final class Outliers {
  /** How many times the median site's error makes a site one to avoid. */
  static final int FACTOR = 5;

  /**
   * A qubit or a pair, with the worst of the sites that show it.
   *
   * @param expected the rate that this site was compared with
   */
  record Outlier(
      List<Integer> part,
      List<Integer> site,
      ExperimentSummary experiment,
      SiteMeasurement measurement,
      double expected) {
    double factor() {
      return measurement.rate() / expected;
    }
  }

  private Outliers() {}

  /** Those far above the median of their experiment. */
  static List<Outlier> fromTheMedian(DeviceSummary device) {
    return traced(
        device,
        (experiment, sites) -> {
          double median =
              Median.of(sites.values().stream().mapToDouble(SiteMeasurement::rate)).orElse(0);
          return sites.entrySet().stream()
              .filter(
                  site ->
                      sites.size() >= ExperimentSummary.FEWEST_SITES
                          && median > 0
                          && site.getValue().exceeds(median, FACTOR))
              .map(
                  site ->
                      new Outlier(
                          site.getKey(), site.getKey(), experiment, site.getValue(), median));
        });
  }

  /** Those worse than the vendor states, by clearly more than the median site is. */
  static List<Outlier> fromTheVendor(DeviceSummary device) {
    return traced(
        device,
        (experiment, sites) -> {
          double factor =
              SiteMeasurement.DISAGREEING_FACTOR
                  * Math.max(1, experiment.factorOverVendor().orElse(1));
          return sites.entrySet().stream()
              .flatMap(
                  site ->
                      site.getValue().vendor().stream()
                          .filter(stated -> stated > 0 && site.getValue().exceeds(stated, factor))
                          .mapToObj(
                              stated ->
                                  new Outlier(
                                      site.getKey(),
                                      site.getKey(),
                                      experiment,
                                      site.getValue(),
                                      stated)));
        });
  }

  /** A bad qubit spoils its pairs, so it is named in their place. The worst comes first. */
  private static List<Outlier> traced(
      DeviceSummary device,
      BiFunction<ExperimentSummary, Map<List<Integer>, SiteMeasurement>, Stream<Outlier>> finder) {
    List<Outlier> found =
        device.experiments().stream()
            .flatMap(
                experiment ->
                    Stream.of(1, 2)
                        .flatMap(size -> finder.apply(experiment, experiment.ranked(size))))
            .sorted(
                Comparator.comparingInt((Outlier one) -> one.site().size())
                    .thenComparingDouble(one -> -one.factor()))
            .toList();
    Map<Integer, Set<Integer>> partners = new HashMap<>();
    for (Outlier outlier : found) {
      outlier
          .site()
          .forEach(
              qubit ->
                  partners
                      .computeIfAbsent(qubit, unused -> new HashSet<>())
                      .addAll(outlier.site()));
    }
    Map<List<Integer>, Outlier> byPart = new LinkedHashMap<>();
    for (Outlier outlier : found) {
      List<Integer> part =
          outlier.site().stream()
              .filter(qubit -> byPart.containsKey(List.of(qubit)))
              .findFirst()
              // The set holds the qubit itself, so this takes two pairs.
              .or(
                  () ->
                      outlier.site().stream()
                          .filter(qubit -> partners.getOrDefault(qubit, Set.of()).size() > 2)
                          .findFirst())
              .map(List::of)
              .orElseGet(() -> outlier.site().stream().sorted().toList());
      byPart.putIfAbsent(
          part,
          new Outlier(
              part,
              outlier.site(),
              outlier.experiment(),
              outlier.measurement(),
              outlier.expected()));
    }
    return byPart.values().stream()
        .sorted(Comparator.comparingDouble(one -> -one.factor()))
        .toList();
  }
}
