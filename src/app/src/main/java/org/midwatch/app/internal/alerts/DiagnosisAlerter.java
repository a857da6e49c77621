package org.midwatch.app.internal.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;

/** Opens an alert for each new fault of a device, and resolves it when the fault has gone. */
final class DiagnosisAlerter {
  // More new faults of one kind than this probably have one cause, and make one alert.
  private static final int MAX_SEPARATE_ALERTS = 3;

  private final Store store;
  private final Run run;
  private final List<ExperimentResult> results;
  private final AlertChanges changes;
  private final DiagnosisText text;
  private final Map<String, String> definitions;
  private final Map<String, DeviceFault> faults = new LinkedHashMap<>();

  DiagnosisAlerter(Store store, Run run, List<ExperimentResult> results, AlertChanges changes) {
    this.store = store;
    this.run = run;
    this.results = results;
    this.changes = changes;
    text = new DiagnosisText(run);
    definitions = store.circuits(run.id()).definitions();
    store.faults(run).all().forEach(fault -> faults.put(fault.key(), fault));
  }

  /** The run must be in its histories already. A remeasurement can add faults, but clears none. */
  void evaluate(boolean remeasurement) {
    Map<String, List<DeviceFault.Site>> shown = sitesByFault();
    List<DeviceFault> gone = remeasurement ? List.of() : countClearRun(shown.keySet());
    Map<Diagnosis.Kind, List<RunDiagnosis>> fresh = new EnumMap<>(Diagnosis.Kind.class);
    for (RunDiagnosis found : RunDiagnosis.of(results)) {
      DeviceFault known = faults.get(found.key());
      if (known == null || known.isGone()) {
        fresh.computeIfAbsent(found.diagnosis().kind(), kind -> new ArrayList<>()).add(found);
      } else {
        track(found, known.alert(), shown);
      }
    }
    for (List<RunDiagnosis> alike : fresh.values()) {
      if (alike.size() > MAX_SEPARATE_ALERTS) {
        open(alike, shown);
      } else {
        alike.forEach(found -> open(List.of(found), shown));
      }
    }
    gone.stream()
        .collect(groupingBy(DeviceFault::alert, TreeMap::new, Collectors.toList()))
        .forEach(this::reportGone);
    store
        .faults(run)
        .replace(faults.values().stream().filter(fault -> !fault.isForgotten()).toList());
  }

  private Map<String, List<DeviceFault.Site>> sitesByFault() {
    Map<String, List<DeviceFault.Site>> sites = new HashMap<>();
    for (ExperimentResult result : results) {
      for (Diagnosis diagnosis : result.site().diagnoses()) {
        sites
            .computeIfAbsent(
                RunDiagnosis.key(diagnosis.kind(), diagnosis.qubits()), key -> new ArrayList<>())
            .add(siteOf(result));
      }
    }
    return sites;
  }

  /** Returns the faults that have gone with this run. */
  private List<DeviceFault> countClearRun(Set<String> shown) {
    // Shots that were imported before add nothing to a history, and are no new evidence.
    Set<String> recorded =
        store.histories().entriesOf(run.id()).stream()
            .map(History.Entry::experiment)
            .collect(toSet());
    Set<DeviceFault.Site> measured =
        results.stream()
            .filter(result -> recorded.contains(result.experiment()))
            .filter(result -> result.site().complete() || result.headline().isPresent())
            .map(this::siteOf)
            .collect(toSet());
    List<DeviceFault> gone = new ArrayList<>();
    for (DeviceFault fault : List.copyOf(faults.values())) {
      if (!shown.contains(fault.key()) && fault.sites().stream().anyMatch(measured::contains)) {
        DeviceFault after = fault.afterClearRun();
        faults.put(fault.key(), after);
        if (after.isGone() && !fault.isGone()) {
          gone.add(after);
        }
      }
    }
    return gone;
  }

  private void open(List<RunDiagnosis> alike, Map<String, List<DeviceFault.Site>> shown) {
    Alert alert =
        changes.open(
            Alert.Kind.DIAGNOSIS,
            Shift.Direction.WORSE,
            OptionalInt.empty(),
            alike.stream().map(RunDiagnosis::key).collect(joining("\n")),
            text.content(alike));
    alike.forEach(found -> track(found, alert.id(), shown));
  }

  private void track(RunDiagnosis found, int alert, Map<String, List<DeviceFault.Site>> shown) {
    List<DeviceFault.Site> sites = requireNonNull(shown.get(found.key()));
    DeviceFault known = faults.get(found.key());
    faults.put(
        found.key(),
        known == null
            ? new DeviceFault(
                found.diagnosis().kind(), found.diagnosis().qubits(), alert, sites, 0, false)
            : known.shownAgain(alert, sites));
  }

  private void reportGone(int id, List<DeviceFault> gone) {
    Alert alert = store.alerts().find(id).orElseThrow();
    if (!alert.isOpen()) {
      return;
    }
    if (faults.values().stream().anyMatch(fault -> fault.alert() == id && !fault.isGone())) {
      store.alerts().updateContent(id, text.withGone(alert.content(), gone));
    } else {
      changes.resolve(alert, text.resolution(gone));
    }
  }

  private DeviceFault.Site siteOf(ExperimentResult result) {
    return new DeviceFault.Site(
        requireNonNull(definitions.get(result.experiment())), result.site().qubits());
  }
}
