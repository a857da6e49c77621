package org.midwatch.app.internal.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.cause.CauseTracer;
import org.midwatch.internal.cause.DeviceHistory;
import org.midwatch.internal.cause.FaultSymptom;
import org.midwatch.internal.cause.Incident;
import org.midwatch.internal.drift.DriftResult;

/** Keeps one alert open for each cause of trouble on the device that a run measured. */
final class CauseAlerter {
  private final Store store;
  private final Run run;
  private final List<ExperimentResult> results;
  private final AlertChanges changes;
  private final FaultTracker faults;
  private final Map<Integer, List<DriftResult.Change>> events;

  /** The events are those of each history that the run has added to. */
  CauseAlerter(
      Store store,
      Run run,
      List<ExperimentResult> results,
      AlertChanges changes,
      Map<Integer, List<DriftResult.Change>> events) {
    this.store = store;
    this.run = run;
    this.results = results;
    this.changes = changes;
    this.events = events;
    faults = new FaultTracker(store, run, results);
  }

  /** A remeasurement can add diagnoses, but clears none. */
  void evaluate(boolean remeasurement) {
    List<FaultSymptom.OfDiagnoses> diagnosed = faults.update(remeasurement);
    List<History> histories = store.histories().ofDevice(History.device(run));
    Set<Integer> ids = histories.stream().map(History::id).collect(toSet());
    Map<Integer, Alert> open = new TreeMap<>();
    for (Alert alert : store.alerts().open()) {
      if (faults.wasReportedBy(alert)
          || alert.shifts().stream().anyMatch(shift -> ids.contains(shift.history()))) {
        open.put(alert.id(), alert);
      }
    }
    if (!open.isEmpty()
        || !diagnosed.isEmpty()
        || events.values().stream().anyMatch(some -> !some.isEmpty())) {
      trace(histories.stream().map(this::load).toList(), open, diagnosed);
    }
    faults.save();
  }

  private DeviceHistory load(History history) {
    Map<Integer, Instant> times = new HashMap<>();
    store
        .histories()
        .entries(history.id())
        .forEach(entry -> times.putIfAbsent(entry.night(), entry.started()));
    times.putIfAbsent(history.nights(), run.started());
    return new DeviceHistory(history.id(), store.histories().detector(history.id()), times);
  }

  private void trace(
      List<DeviceHistory> histories,
      Map<Integer, Alert> open,
      List<FaultSymptom.OfDiagnoses> diagnosed) {
    List<Incident> lasting = new ArrayList<>();
    for (Alert alert : open.values()) {
      List<FaultSymptom> symptoms = new ArrayList<>(faults.lastingOf(alert));
      histories.stream()
          .flatMap(history -> history.symptoms().stream())
          .filter(symptom -> alert.shifts().stream().anyMatch(shift -> isSame(shift, symptom)))
          .forEach(symptoms::add);
      if (symptoms.isEmpty()) {
        resolve(alert);
      } else {
        lasting.add(new Incident(alert.id(), symptoms, alert.content().cause()));
      }
    }
    CauseTracer tracer = new CauseTracer(histories, lasting, diagnosed);
    AlertComposer composer = new AlertComposer(store, run, results, tracer);
    for (Incident incident : tracer.incidents()) {
      List<Alert> alerts =
          incident.alerts().stream().map(id -> requireNonNull(open.get(id))).toList();
      int id = alerts.isEmpty() ? open(incident, composer) : update(incident, alerts, composer);
      faults.assign(incident.diagnoses(), id);
    }
  }

  private int open(Incident incident, AlertComposer composer) {
    Alert.Content content = composer.compose(incident, List.of(), true);
    return changes
        .open(
            kindOf(incident), incident.direction(), historyOf(incident), topicOf(incident), content)
        .id();
  }

  private int update(Incident incident, List<Alert> alerts, AlertComposer composer) {
    Alert alert = alerts.get(0);
    boolean worse =
        incident.hasNews()
            || incident.shifts().stream()
                .anyMatch(
                    one ->
                        happened(DriftResult.Event.WORSENED, one.history().id(), one.shift().id()));
    boolean changed =
        incident.hasGrown()
            || faults.hasLostSome(alert)
            || incident.shifts().size() != alert.shifts().size()
            || incident.shifts().stream().anyMatch(one -> events.containsKey(one.history().id()));
    if (worse || changed) {
      Alert.Content content = composer.compose(incident, alerts, worse || incident.hasGrown());
      store
          .alerts()
          .reclassify(alert.id(), kindOf(incident), historyOf(incident), topicOf(incident));
      if (worse) {
        changes.worsen(alert, content);
      } else {
        store.alerts().updateContent(alert.id(), content);
      }
    }
    alerts.stream()
        .skip(1)
        .forEach(other -> changes.resolve(other, "It is part of alert " + alert.id() + " now."));
    return alert.id();
  }

  private void resolve(Alert alert) {
    if (faults.hasLostSome(alert)) {
      changes.resolve(alert, new DiagnosisText(run, results).resolution(faults.lostBy(alert)));
    } else if (alert.shifts().stream()
        .anyMatch(shift -> happened(DriftResult.Event.SETTLED, shift.history(), shift.id()))) {
      changes.resolveSilently(alert, "The better level has lasted, and is now the baseline.");
    } else {
      changes.resolve(
          alert,
          AlertActions.hasBaseline(alert)
              ? "It is back at its old level."
              : "It is within its limit again.");
    }
  }

  private boolean happened(DriftResult.Event event, int history, int shift) {
    return events.getOrDefault(history, List.of()).stream()
        .anyMatch(change -> change.event() == event && change.shift().id() == shift);
  }

  private static boolean isSame(Alert.StoredShift stored, FaultSymptom.OfShift symptom) {
    return stored.history() == symptom.history().id() && stored.id() == symptom.shift().id();
  }

  private static Alert.Kind kindOf(Incident incident) {
    return incident.diagnoses().isEmpty() || incident.isWidespread()
        ? Alert.Kind.valueOf(incident.shifts().get(0).shift().kind().name())
        : Alert.Kind.DIAGNOSIS;
  }

  private static OptionalInt historyOf(Incident incident) {
    return incident.shifts().stream().mapToInt(one -> one.history().id()).findFirst();
  }

  private static String topicOf(Incident incident) {
    return incident.shifts().stream()
        .findFirst()
        .map(one -> Integer.toString(one.shift().id()))
        .orElse("");
  }
}
