package org.midwatch.app.internal.alerts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.SiteResult;

/**
 * Keeps a plan that has gone deeper from looking like drift. Leaked qubits pile up along a circuit,
 * so their sites' rates grow with its depth, and their old baselines no longer apply.
 */
record DepthChange(Store store, Run run) {
  // Less than this moves a rate by under a tenth, for a qubit that leaks 1% from 1.
  private static final double DEEPER = 1.5;
  // A design that was shallower for only a few nights has left the baseline as it was.
  private static final int NIGHTS_COMPARED = 7;

  /** To be called before the run enters the history. Returns what to tell the user, if anything. */
  Optional<String> restartBaselines(int history, String experiment, List<SiteResult> sites) {
    Set<String> leaking =
        sites.stream()
            .filter(
                site ->
                    site.diagnoses().stream()
                        .anyMatch(found -> found.kind() == Diagnosis.Kind.LEAKAGE))
            .map(site -> History.site(site.qubits()))
            .collect(Collectors.toSet());
    if (leaking.isEmpty() || !isDeeper(history, experiment)) {
      return Optional.empty();
    }
    DriftDetector detector = store.histories().detector(history);
    List<String> restarted = detector.restart(leaking);
    store.histories().save(history, detector);
    return restarted.isEmpty()
        ? Optional.empty()
        : Optional.of(
            experiment
                + " now runs deeper circuits, which raises the rates of a site that leaks. So these"
                + " sites take a new baseline, and for a week only limits and their leakage can"
                + " alert: "
                + Spelling.list(restarted.stream().map(History::qubits).toList())
                + ".");
  }

  private boolean isDeeper(int history, String experiment) {
    List<History.Entry> entries = store.histories().entries(history);
    int lastNight = entries.stream().mapToInt(History.Entry::night).max().orElse(0);
    int tonight = longestRecord(run.id(), experiment);
    return entries.stream()
        .filter(entry -> entry.night() > lastNight - NIGHTS_COMPARED)
        .mapToInt(entry -> longestRecord(entry.run(), entry.experiment()))
        // Data that were taken without Midwatch have no circuits to compare.
        .allMatch(earlier -> earlier > 0 && tonight >= DEEPER * earlier);
  }

  /** The most bits that one site records in a shot, which stands for the depth in any protocol. */
  private int longestRecord(String id, String experiment) {
    CircuitTable circuits = store.circuits(id);
    return circuits.groups().stream()
        .filter(group -> group.experiment().equals(experiment))
        .mapToInt(group -> circuits.mostBits(group.number()) / Math.max(1, group.sites().size()))
        .max()
        .orElse(0);
  }
}
