package org.midwatch.app.internal.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.cause.FaultSymptom;
import org.midwatch.science.result.Diagnosis;

/** Follows a device's diagnoses from run to run: which are new, which last and which have gone. */
final class FaultTracker {
  // More new faults of one kind than this probably have one cause, and make one symptom.
  private static final int MAX_SEPARATE = 3;

  private final Store store;
  private final Run run;
  private final List<ExperimentResult> results;
  private final Map<String, String> definitions;
  private final Map<String, DeviceFault> faults = new LinkedHashMap<>();
  private final Set<Integer> alerts;
  private final Map<String, List<DeviceFault.Site>> shown;
  private final Set<String> fresh = new HashSet<>();
  private List<DeviceFault> gone = List.of();

  FaultTracker(Store store, Run run, List<ExperimentResult> results) {
    this.store = store;
    this.run = run;
    this.results = results;
    definitions = store.circuits(run.id()).definitions();
    store.faults(run).all().forEach(fault -> faults.put(fault.key(), fault));
    alerts = faults.values().stream().map(DeviceFault::alert).collect(toSet());
    shown = sitesByFault();
  }

  /** Returns the new diagnoses. The run must be in its histories already. */
  List<FaultSymptom.OfDiagnoses> update(boolean remeasurement) {
    gone = remeasurement ? List.of() : countClearRun();
    List<Diagnosis> found = new ArrayList<>();
    for (RunDiagnosis one : RunDiagnosis.of(results)) {
      DeviceFault known = faults.get(one.key());
      if (known == null || known.isGone()) {
        fresh.add(one.key());
        found.add(one.diagnosis());
      } else {
        faults.put(
            one.key(), known.shownAgain(known.alert(), requireNonNull(shown.get(one.key()))));
      }
    }
    return byKind(found)
        .flatMap(
            alike -> alike.size() > MAX_SEPARATE ? Stream.of(alike) : alike.stream().map(List::of))
        .map(alike -> new FaultSymptom.OfDiagnoses(alike, run.started()))
        .toList();
  }

  boolean wasReportedBy(Alert alert) {
    return alerts.contains(alert.id());
  }

  /** Those of the alert's diagnoses that have not gone. */
  List<FaultSymptom.OfDiagnoses> lastingOf(Alert alert) {
    Instant since =
        Instant.ofEpochMilli(alert.content().diagnosed().orElse(alert.opened().toEpochMilli()));
    return byKind(
            alert.content().diagnoses().stream()
                .filter(
                    diagnosis ->
                        faultOf(diagnosis)
                            .filter(fault -> fault.alert() == alert.id() && !fault.isGone())
                            .isPresent())
                .toList())
        .map(alike -> new FaultSymptom.OfDiagnoses(alike, since))
        .toList();
  }

  /** The alert's faults that have gone with this run. */
  List<DeviceFault> lostBy(Alert alert) {
    return gone.stream().filter(fault -> fault.alert() == alert.id()).toList();
  }

  boolean hasLostSome(Alert alert) {
    return !lostBy(alert).isEmpty();
  }

  /** Notes the alert that now reports these. */
  void assign(List<Diagnosis> diagnoses, int alert) {
    for (Diagnosis diagnosis : diagnoses) {
      String key = RunDiagnosis.key(diagnosis.kind(), diagnosis.qubits());
      List<DeviceFault.Site> sites = shown.getOrDefault(key, List.of());
      faults.put(
          key,
          faultOf(diagnosis)
              .map(
                  known ->
                      fresh.contains(key)
                          ? known.shownAgain(alert, sites)
                          : known.reportedBy(alert))
              .orElseGet(
                  () ->
                      new DeviceFault(
                          diagnosis.kind(), diagnosis.qubits(), alert, sites, 0, false)));
    }
  }

  void save() {
    store
        .faults(run)
        .replace(faults.values().stream().filter(fault -> !fault.isForgotten()).toList());
  }

  private Optional<DeviceFault> faultOf(Diagnosis diagnosis) {
    return Optional.ofNullable(faults.get(RunDiagnosis.key(diagnosis.kind(), diagnosis.qubits())));
  }

  private static Stream<List<Diagnosis>> byKind(List<Diagnosis> diagnoses) {
    return diagnoses.stream()
        .collect(groupingBy(Diagnosis::kind, TreeMap::new, Collectors.toList()))
        .values()
        .stream();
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
  private List<DeviceFault> countClearRun() {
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
    List<DeviceFault> cleared = new ArrayList<>();
    for (DeviceFault fault : List.copyOf(faults.values())) {
      if (!shown.containsKey(fault.key()) && fault.sites().stream().anyMatch(measured::contains)) {
        DeviceFault after = fault.afterClearRun();
        faults.put(fault.key(), after);
        if (after.isGone() && !fault.isGone()) {
          cleared.add(after);
        }
      }
    }
    return cleared;
  }

  private DeviceFault.Site siteOf(ExperimentResult result) {
    return new DeviceFault.Site(
        requireNonNull(definitions.get(result.experiment())), result.site().qubits());
  }
}
