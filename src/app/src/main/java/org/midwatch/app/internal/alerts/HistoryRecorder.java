package org.midwatch.app.internal.alerts;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.statistics.Median;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Adds one run's learnable values to their histories. */
final class HistoryRecorder {
  private final Store store;
  private final Run run;
  private final List<ExperimentResult> results;
  private final Optional<String> originalRun;

  HistoryRecorder(Store store, Run run, List<ExperimentResult> results) {
    this.store = store;
    this.run = run;
    this.results = results;
    originalRun = store.reviews().originalOf(run);
  }

  /** Returns the odd sites of each experiment that has any, the worst first. */
  Map<String, List<List<Integer>>> add(
      int review, List<AlertSettings.Limit> limits, AlertChanges changes) {
    Map<String, List<List<Integer>>> odd = new LinkedHashMap<>();
    keys()
        .forEach(
            (experiment, key) -> {
              List<Reading> readings = readings(experiment);
              // A night on which no site gave a value counts too, or the last values would stand.
              if (!ExperimentResult.sitesOf(experiment, results).isEmpty()
                  && !isImportedAgain(key, readings)) {
                History.Entry entry =
                    extend(
                        store.histories().findOrCreate(key, run.id()),
                        review,
                        experiment,
                        readings);
                List<List<Integer>> sites =
                    new DriftAlerter(store, run.origin(), changes)
                            .evaluate(
                                entry,
                                readings,
                                limits,
                                ExperimentResult.sitesOf(experiment, results))
                            .stream()
                            .filter(Reading::isOdd)
                            .sorted(
                                Comparator.comparingDouble(
                                    reading -> -reading.observation().rate()))
                            .map(reading -> History.qubits(reading.observation().site()))
                            .distinct()
                            .toList();
                if (!sites.isEmpty()) {
                  odd.put(experiment, sites);
                }
              }
            });
    return odd;
  }

  /** Replaces the run's values after a new analysis. */
  void revise() {
    for (History.Entry old : store.histories().entriesOf(run.id())) {
      List<Reading> readings = readings(old.experiment());
      List<Reading> removed = store.readings(old.history()).remove(old.review());
      Map<List<String>, DriftResult.Mark> marks = new HashMap<>();
      removed.forEach(
          reading ->
              reading
                  .mark()
                  .ifPresent(
                      mark ->
                          marks.put(
                              List.of(reading.observation().site(), reading.observation().metric()),
                              mark)));
      store
          .readings(old.history())
          .add(
              old.review(),
              readings.stream()
                  .map(
                      reading ->
                          reading.marked(
                              Optional.ofNullable(
                                  marks.get(
                                      List.of(
                                          reading.observation().site(),
                                          reading.observation().metric())))))
                  .toList());
      store
          .histories()
          .save(entry(old.history(), old.review(), old.night(), old.experiment(), readings));
      Set<String> sites =
          removed.stream()
              .map(reading -> reading.observation().site())
              .collect(Collectors.toCollection(HashSet::new));
      // The detector keeps a night's second look in place of its first.
      store.histories().entries(old.history()).stream()
          .filter(other -> other.night() == old.night() && other.review() > old.review())
          .forEach(
              second ->
                  store
                      .readings(old.history())
                      .of(second)
                      .forEach(reading -> sites.remove(reading.observation().site())));
      DriftDetector detector = store.histories().detector(old.history());
      detector.revise(old.night(), sites, readings.stream().map(Reading::observation).toList());
      store.histories().save(old.history(), detector);
    }
  }

  /** The key of each experiment's history. Renaming a plan or an experiment does not change it. */
  private Map<String, String> keys() {
    String device = History.device(run);
    Map<String, String> keys = new LinkedHashMap<>();
    for (SiteGroup group : store.circuits(originalRun.orElse(run.id())).groups()) {
      String key = device + "\n" + group.definition();
      keys.putIfAbsent(
          group.experiment(), keys.containsValue(key) ? key + "\n" + group.experiment() : key);
    }
    return keys;
  }

  private List<Reading> readings(String experiment) {
    Map<List<String>, Reading> readings = new LinkedHashMap<>();
    for (SiteResult result : ExperimentResult.sitesOf(experiment, results)) {
      // A few sites measured again do not make up the usual pool.
      if (originalRun.isPresent() && result.qubits().isEmpty()) {
        continue;
      }
      String site = History.site(result.qubits());
      for (Metric metric : result.metrics()) {
        Observation.of(site, result, metric)
            .ifPresent(
                observation ->
                    readings.putIfAbsent(
                        List.of(site, metric.name()),
                        new Reading(
                            observation,
                            metric.meaning(),
                            metric.title(),
                            run.id(),
                            run.started(),
                            Optional.empty())));
      }
    }
    return List.copyOf(readings.values());
  }

  /** The same shots read twice would make a step of one odd night. */
  private boolean isImportedAgain(String key, List<Reading> readings) {
    if (run.origin().route() != RunOrigin.Route.IMPORT || readings.isEmpty()) {
      return false;
    }
    int history = store.histories().findOrCreate(key, run.id()).id();
    OptionalDouble median = median(readings);
    Map<List<String>, Double> values = values(readings);
    return store.histories().entries(history).stream()
        .filter(entry -> entry.median().equals(median))
        .anyMatch(entry -> values(store.readings(history).of(entry)).equals(values));
  }

  private static Map<List<String>, Double> values(List<Reading> readings) {
    return readings.stream()
        .map(Reading::observation)
        .collect(
            Collectors.toMap(
                observation -> List.of(observation.site(), observation.metric()),
                Observation::value));
  }

  private History.Entry extend(
      History history, int review, String experiment, List<Reading> readings) {
    boolean newNight = originalRun.isEmpty() || history.nights() == 0;
    if (newNight) {
      store
          .histories()
          .save(
              new History(
                  history.id(),
                  history.nights() + 1,
                  experiment,
                  ExperimentResult.sitesOf(experiment, results).get(0).subject(),
                  run.id()));
    }
    History.Entry entry =
        entry(history.id(), review, history.nights() - (newNight ? 0 : 1), experiment, readings);
    store.histories().save(entry);
    return entry;
  }

  private History.Entry entry(
      int history, int review, int night, String experiment, List<Reading> readings) {
    return new History.Entry(
        history, review, night, run.id(), run.started(), experiment, median(readings));
  }

  private OptionalDouble median(List<Reading> readings) {
    return Median.of(
        readings.stream()
            .map(Reading::observation)
            .filter(observation -> observation.headline() && originalRun.isEmpty())
            .mapToDouble(Observation::value));
  }
}
