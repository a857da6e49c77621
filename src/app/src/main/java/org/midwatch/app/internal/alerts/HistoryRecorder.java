package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.toMap;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.ReadingTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.HardLimit;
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

  /**
   * What the detectors made of a run.
   *
   * @param odd the odd sites of each experiment that has any, the worst first
   * @param events for each history that the run added to
   */
  record Recorded(
      Map<String, List<List<Integer>>> odd, Map<Integer, List<DriftResult.Change>> events) {}

  Recorded add(int review, List<AlertSettings.Limit> limits, Consumer<String> notes) {
    Map<String, List<List<Integer>>> odd = new LinkedHashMap<>();
    Map<Integer, List<DriftResult.Change>> events = new HashMap<>();
    for (Map.Entry<String, String> key : keys().entrySet()) {
      String experiment = key.getKey();
      List<SiteResult> sites = ExperimentResult.sitesOf(experiment, results);
      if (sites.isEmpty()) {
        continue;
      }
      // A night on which no site gave a value counts too, or the last values would look current.
      List<Reading> readings = readings(experiment);
      History history = store.histories().findOrCreate(key.getValue(), run.id());
      if (!isImportedAgain(history.id(), readings)) {
        new DepthChange(store, run)
            .restartBaselines(history.id(), experiment, sites)
            .ifPresent(notes);
        History.Entry entry = extend(history, review, experiment, readings);
        DriftResult result = observe(entry, readings, limits);
        events.put(history.id(), result.changes());
        List<Reading> marked =
            IntStream.range(0, readings.size())
                .mapToObj(index -> readings.get(index).marked(result.marks().get(index)))
                .toList();
        store.readings(history.id()).add(review, marked);
        List<List<Integer>> worst = oddSites(marked);
        if (!worst.isEmpty()) {
          odd.put(experiment, worst);
        }
      }
    }
    return new Recorded(odd, events);
  }

  /** Replaces the run's values after a new analysis. */
  void revise() {
    for (History.Entry old : store.histories().entriesOf(run.id())) {
      ReadingTable table = store.readings(old.history());
      Map<List<String>, Optional<DriftResult.Mark>> marks = new HashMap<>();
      Set<String> sites = new HashSet<>();
      for (Reading removed : table.remove(old.review())) {
        marks.put(removed.key(), removed.mark());
        sites.add(removed.site());
      }
      List<Reading> readings = readings(old.experiment());
      table.add(
          old.review(),
          readings.stream()
              .map(reading -> reading.marked(marks.getOrDefault(reading.key(), Optional.empty())))
              .toList());
      store
          .histories()
          .save(entry(old.history(), old.review(), old.night(), old.experiment(), readings));
      // The detector keeps a remeasured value in place of the night's first.
      for (History.Entry other : store.histories().entries(old.history())) {
        if (other.night() == old.night() && other.review() > old.review()) {
          table.of(other).forEach(reading -> sites.remove(reading.site()));
        }
      }
      DriftDetector detector = store.histories().detector(old.history());
      detector.revise(old.night(), sites, readings.stream().map(Reading::observation).toList());
      store.histories().save(old.history(), detector);
    }
  }

  private DriftResult observe(
      History.Entry entry, List<Reading> readings, List<AlertSettings.Limit> limits) {
    DriftDetector detector = store.histories().detector(entry.history());
    DriftResult result =
        detector.observe(
            entry.night(),
            readings.stream().map(Reading::observation).toList(),
            limits.stream()
                .filter(limit -> limit.covers(entry.experiment()))
                .flatMap(HistoryRecorder::bounds)
                .toList());
    store.histories().save(entry.history(), detector);
    return result;
  }

  private static Stream<HardLimit> bounds(AlertSettings.Limit limit) {
    return Stream.concat(
        limit.above().stream().mapToObj(value -> new HardLimit(limit.metric(), true, value)),
        limit.below().stream().mapToObj(value -> new HardLimit(limit.metric(), false, value)));
  }

  private static List<List<Integer>> oddSites(List<Reading> readings) {
    return readings.stream()
        .filter(Reading::isOdd)
        .sorted(Comparator.comparingDouble(reading -> -reading.observation().rate()))
        .map(reading -> History.qubits(reading.site()))
        .distinct()
        .toList();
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
            .map(
                value ->
                    new Reading(
                        value,
                        metric.meaning(),
                        metric.title(),
                        run.id(),
                        run.started(),
                        Optional.empty()))
            .ifPresent(reading -> readings.putIfAbsent(reading.key(), reading));
      }
    }
    return List.copyOf(readings.values());
  }

  /** The same shots read twice would make a step of one odd night. */
  private boolean isImportedAgain(int history, List<Reading> readings) {
    if (run.origin().route() != RunOrigin.Route.IMPORT || readings.isEmpty()) {
      return false;
    }

    OptionalDouble median = median(readings);
    Map<List<String>, Double> values = values(readings);
    return store.histories().entries(history).stream()
        .filter(entry -> entry.median().equals(median))
        .anyMatch(entry -> values(store.readings(history).of(entry)).equals(values));
  }

  private static Map<List<String>, Double> values(List<Reading> readings) {
    return readings.stream().collect(toMap(Reading::key, reading -> reading.observation().value()));
  }

  private History.Entry extend(
      History history, int review, String experiment, List<Reading> readings) {
    boolean newNight = originalRun.isEmpty() || history.nights() == 0;
    if (newNight) {
      String subject = ExperimentResult.sitesOf(experiment, results).get(0).subject();
      store
          .histories()
          .save(new History(history.id(), history.nights() + 1, experiment, subject, run.id()));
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
