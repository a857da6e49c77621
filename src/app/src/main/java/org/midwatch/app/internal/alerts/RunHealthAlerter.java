package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;

/** Alerts about a plan's runs themselves, whatever they measured. */
final class RunHealthAlerter {
  private static final int MAX_LINES = 6;

  private final AlertChanges changes;
  private final RunOrigin origin;

  RunHealthAlerter(AlertChanges changes, RunOrigin origin) {
    this.changes = changes;
    this.origin = origin;
  }

  /** Opens an alert, unless one is already open for the same problem. */
  void raise(Alert.Kind kind, String topic, Alert.Content content) {
    if (changes.openAlerts(kind).stream()
        .noneMatch(
            alert ->
                isSameDevice(alert)
                    && (kind == Alert.Kind.MISSED || alert.subject().topic().equals(topic)))) {
      changes.open(kind, Shift.Direction.WORSE, OptionalInt.empty(), topic, content);
    }
  }

  /** A run is no longer stalled once it has ended, however it ended. */
  void ended(Run run) {
    changes.openAlerts(Alert.Kind.STALLED).stream()
        .filter(alert -> alert.subject().topic().equals(run.id()))
        .forEach(
            alert ->
                changes.resolve(
                    alert,
                    "Run " + run.id() + " has ended as " + run.outcome().status().label() + "."));
  }

  void evaluate(Run run, List<ExperimentResult> results, boolean shotsMissing) {
    Run.Status status = run.outcome().status();
    if (origin.route() == RunOrigin.Route.FALLBACK) {
      raise(
          Alert.Kind.FALLBACK,
          "",
          new Alert.Content(
              "the run fell back to the simulator",
              List.of(origin.device() + " was not measured: " + origin.fallbackReason())));
      return;
    }
    clear(
        Alert.Kind.MISSED,
        alert -> !run.started().isBefore(Instant.parse(alert.subject().topic())),
        "Run " + run.id() + " has started since.");
    // A run in which every site is diagnosed has measured the device, though it gives no value.
    boolean diagnosed =
        !shotsMissing && !results.isEmpty() && results.stream().allMatch(isDiagnosedIn(results));
    if (status == Run.Status.FAILED && !diagnosed) {
      raise(
          Alert.Kind.FAILED,
          "",
          new Alert.Content("the run failed", shortfalls(run.outcome().notes(), results)));
    } else if (status != Run.Status.CANCELLED) {
      String reason = "Run " + run.id() + " measured " + origin.device() + ".";
      clear(Alert.Kind.FAILED, alert -> true, reason);
      clear(Alert.Kind.FALLBACK, alert -> true, reason);
    }
    if (status == Run.Status.PARTIAL && shotsMissing) {
      raise(
          Alert.Kind.PARTIAL,
          "",
          new Alert.Content(
              "some of the run's shots are missing", shortfalls(run.outcome().notes(), List.of())));
    } else if (status == Run.Status.PARTIAL || status == Run.Status.COMPLETE) {
      clear(
          Alert.Kind.PARTIAL,
          alert -> alert.subject().topic().isEmpty(),
          "Run " + run.id() + " has all its shots.");
      evaluateSites(results);
    }
  }

  /**
   * A site too noisy to fit has no value that could drift. An open alert on one site must not hide
   * another.
   */
  private void evaluateSites(List<ExperimentResult> results) {
    List<ExperimentResult> lost =
        results.stream()
            .filter(result -> result.headline().isEmpty() && !result.site().complete())
            .toList();
    Function<ExperimentResult, String> name =
        result -> result.experiment() + " " + History.site(result.site().qubits());
    Set<String> names = lost.stream().map(name).collect(toSet());
    clear(
        Alert.Kind.PARTIAL,
        alert ->
            !alert.subject().topic().isEmpty()
                && alert.subject().topic().lines().noneMatch(names::contains),
        "They give results again, or are no longer measured.");
    Set<String> known =
        changes.openAlerts(Alert.Kind.PARTIAL).stream()
            .filter(this::isSameDevice)
            .flatMap(alert -> alert.subject().topic().lines())
            .collect(toSet());
    List<ExperimentResult> fresh =
        lost.stream()
            .filter(isDiagnosedIn(results).negate())
            .filter(result -> !known.contains(name.apply(result)))
            .toList();
    if (!fresh.isEmpty()) {
      raise(
          Alert.Kind.PARTIAL,
          fresh.stream().map(name).collect(joining("\n")),
          new Alert.Content(
              NumberText.count(fresh.size(), "site") + " gave no result",
              shortfalls(List.of(), fresh)));
    }
  }

  /** Whether a diagnosis, which has its own alert, says why a site may give no result. */
  private static Predicate<ExperimentResult> isDiagnosedIn(List<ExperimentResult> results) {
    Set<Diagnosis.Kind> spoilEverySite =
        EnumSet.of(Diagnosis.Kind.STUCK, Diagnosis.Kind.INVERTED, Diagnosis.Kind.RANDOM);
    Set<Integer> unreadable =
        RunDiagnosis.of(results).stream()
            .map(RunDiagnosis::diagnosis)
            .filter(diagnosis -> spoilEverySite.contains(diagnosis.kind()))
            .flatMap(diagnosis -> diagnosis.qubits().stream())
            .collect(toSet());
    return result ->
        !result.site().diagnoses().isEmpty()
            || result.site().qubits().stream().anyMatch(unreadable::contains);
  }

  /** Updates the expiry alerts from all the warnings that the provider gave during a run. */
  void evaluateExpiries(Run run, List<String> expiries) {
    expiries.forEach(
        text ->
            raise(
                Alert.Kind.EXPIRY,
                topic(text),
                new Alert.Content("runs will stop unless someone acts", List.of(text))));
    if (origin.route() == RunOrigin.Route.PROVIDER && run.outcome().status() != Run.Status.FAILED) {
      Set<String> topics = expiries.stream().map(RunHealthAlerter::topic).collect(toSet());
      clear(
          Alert.Kind.EXPIRY,
          alert -> !topics.contains(alert.subject().topic()),
          "The provider no longer warns of it.");
    }
  }

  // Without its numbers, so that a countdown does not open an alert every night.
  private static String topic(String expiry) {
    return expiry.replaceAll("\\d+ ?\\p{L}*", "");
  }

  private List<String> shortfalls(List<String> notes, List<ExperimentResult> results) {
    List<String> lines = new ArrayList<>(notes);
    for (ExperimentResult result : results) {
      if (!result.site().complete()) {
        String place = result.experiment() + ", " + origin.describe(result.site().qubits());
        lines.add(place + ": " + String.join(" ", result.site().notes()));
      }
    }
    if (lines.size() <= MAX_LINES) {
      return lines;
    }
    String rest = "The report has " + (lines.size() - MAX_LINES) + " more.";
    return Stream.concat(lines.stream().limit(MAX_LINES), Stream.of(rest)).toList();
  }

  private void clear(Alert.Kind kind, Predicate<Alert> over, String reason) {
    changes.openAlerts(kind).stream()
        .filter(
            alert ->
                !origin.isSimulated() || !alert.subject().stamp().isEmpty() || isSameDevice(alert))
        .filter(over)
        .forEach(alert -> changes.resolve(alert, reason));
  }

  private boolean isSameDevice(Alert alert) {
    return alert.subject().provider().equals(origin.provider())
        && alert.subject().device().equals(origin.device());
  }
}
