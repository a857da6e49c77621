package org.midwatch.app.internal.summary;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.statistics.Median;
import org.midwatch.science.result.MetricType;

/**
 * One experiment's latest figures for each of its sites.
 *
 * @param sites those that gave a result when they were last measured
 */
public record ExperimentSummary(
    String name, HistorySummary history, Map<List<Integer>, SiteMeasurement> sites) {

  /** A median of fewer sites says little of what is typical. */
  static final int FEWEST_SITES = 4;

  static ExperimentSummary of(
      Store store,
      MeasuredDevice.Experiment experiment,
      Function<String, VendorFigures> vendorOfRun) {
    HistorySummary history = HistorySummary.of(store, experiment.history());
    Map<String, List<Reading>> highlights =
        store.readings(experiment.history().id()).latestHighlights().stream()
            .collect(Collectors.groupingBy(Reading::site));
    Map<List<Integer>, SiteMeasurement> sites = new LinkedHashMap<>();
    for (Reading headline : history.sites()) {
      List<Integer> qubits = History.qubits(headline.site());
      // A figure that the latest run withheld must not be filled in from an earlier one.
      List<Reading> figures =
          Stream.concat(
                  Stream.of(headline),
                  highlights.getOrDefault(headline.site(), List.of()).stream()
                      .filter(
                          reading ->
                              reading.run().equals(headline.run()) && !reading.equals(headline)))
              .toList();
      OptionalDouble vendor =
          history.isFresh(headline)
              ? vendorOfRun
                  .apply(headline.run())
                  .implied(
                      experiment.history().experiment(), qubits, headline.observation().metric())
              : OptionalDouble.empty();
      sites.put(qubits, new SiteMeasurement(figures, vendor, experiment.age().at(headline.time())));
    }
    return new ExperimentSummary(experiment.name(), history, sites);
  }

  public int id() {
    return history.history().id();
  }

  public Optional<SiteMeasurement> at(List<Integer> site) {
    return Optional.ofNullable(sites.get(site));
  }

  /** The sites that gave no result when they were last measured. */
  public List<List<Integer>> lostSites() {
    return history.gaps().keySet().stream().map(History::qubits).toList();
  }

  /** The median over sites of our figure over the vendor's. */
  public OptionalDouble factorOverVendor() {
    double[] factors =
        sites.values().stream()
            .flatMapToDouble(
                site ->
                    site.vendor().stream()
                        .filter(stated -> stated > 0)
                        .map(stated -> site.rate() / stated))
            .toArray();
    return factors.length < FEWEST_SITES
        ? OptionalDouble.empty()
        : OptionalDouble.of(Median.of(factors));
  }

  Stream<List<Integer>> allSites() {
    return Stream.concat(sites.keySet().stream(), lostSites().stream());
  }

  /** A reading of each metric that these sites show, the headline first. */
  List<Reading> metrics(Predicate<List<Integer>> chosen) {
    Map<String, Reading> byName = new LinkedHashMap<>();
    // The fullest site comes first, so that a figure that most withhold keeps its place.
    sites.entrySet().stream()
        .filter(site -> chosen.test(site.getKey()))
        .map(site -> site.getValue().figures())
        .sorted(Comparator.comparingInt(figures -> -figures.size()))
        .flatMap(List::stream)
        .forEach(reading -> byName.putIfAbsent(reading.observation().metric(), reading));
    return List.copyOf(byName.values());
  }

  /** The qubits or pairs of the latest nights whose headline is an error rate, the worst first. */
  Map<List<Integer>, SiteMeasurement> ranked(int size) {
    Map<List<Integer>, SiteMeasurement> ranked = new LinkedHashMap<>(sites);
    ranked
        .entrySet()
        .removeIf(
            site ->
                site.getKey().size() != size
                    || !history.isFresh(site.getValue().headline())
                    || site.getValue().headline().observation().type().kind()
                        != MetricType.Kind.RATE);
    return ranked;
  }
}
