package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.store.ReadingTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.cause.CauseTracer;
import org.midwatch.internal.cause.FaultSymptom;
import org.midwatch.internal.cause.Incident;
import org.midwatch.internal.cause.IncidentSummary;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;

/** Puts together what is stored of an incident: its words, its figures and its cause. */
final class AlertComposer {
  private final Store store;
  private final Run run;
  private final List<ExperimentResult> results;
  private final CauseTracer tracer;
  private final Map<String, List<ExperimentResult>> earlierResults = new HashMap<>();

  AlertComposer(Store store, Run run, List<ExperimentResult> results, CauseTracer tracer) {
    this.store = store;
    this.run = run;
    this.results = results;
    this.tracer = tracer;
  }

  /**
   * The incident as it stands after this run.
   *
   * @param alerts those that have told of it so far
   * @param anew whether to compare the kinds of error again, which reads a whole earlier run
   */
  Alert.Content compose(Incident incident, List<Alert> alerts, boolean anew) {
    List<Diagnosis> reported = reported(incident, alerts);
    DiagnosisText diagnosed = new DiagnosisText(run, results);
    List<Alert.StoredShift> shifts = incident.shifts().stream().map(this::stored).toList();
    Optional<ShiftText> text =
        tracer
            .summary(incident)
            .map(summary -> new ShiftText(run, incident, summary, title(incident, summary)));
    boolean byDiagnosis = !incident.diagnoses().isEmpty() && !incident.isWidespread();

    List<String> lines = new ArrayList<>();
    if (!incident.diagnoses().isEmpty()) {
      lines.addAll(diagnosed.evidence(incident.diagnoses()));
    }
    text.ifPresent(found -> lines.addAll(found.findings()));
    lines.addAll(
        byDiagnosis ? diagnosed.advice(incident.diagnoses()) : text.orElseThrow().advice());
    lines.addAll(diagnosed.record(reported, incident.diagnoses()));
    if (text.isPresent()) {
      List<String> told =
          alerts.stream()
              .limit(1)
              .flatMap(alert -> ErrorGrowthText.among(alert.content().lines()))
              .toList();
      lines.addAll(anew ? growth(incident).orElse(told) : told);
      lines.add(text.get().labels(shifts));
    }
    return new Alert.Content(
        byDiagnosis ? diagnosed.title(incident.diagnoses()) : text.orElseThrow().title(),
        List.copyOf(lines),
        leadingMoves(shifts),
        byDiagnosis
            ? DiagnosisText.severity(incident.diagnoses())
            : shifts.get(0).moves().get(0).rateAfter(),
        reported,
        Optional.of(incident.cause()),
        shifts,
        incident.symptoms().stream()
            .filter(FaultSymptom.OfDiagnoses.class::isInstance)
            .mapToLong(symptom -> symptom.since().toEpochMilli())
            .min());
  }

  /** With those that have gone, each in the words that first told of it. */
  private static List<Diagnosis> reported(Incident incident, List<Alert> alerts) {
    Set<String> keys = new HashSet<>();
    return Stream.concat(
            alerts.stream().flatMap(alert -> alert.content().diagnoses().stream()),
            incident.diagnoses().stream())
        .filter(one -> keys.add(RunDiagnosis.key(one.kind(), one.qubits())))
        .toList();
  }

  // 0.1.0's moves are of the alert's one history, and their before is a limit if its kind says so.
  private static List<MetricChange> leadingMoves(List<Alert.StoredShift> shifts) {
    return shifts.stream()
        .filter(
            shift ->
                shift.history() == shifts.get(0).history()
                    && shift.isLimit() == shifts.get(0).isLimit())
        .flatMap(shift -> shift.moves().stream())
        .toList();
  }

  private Alert.StoredShift stored(FaultSymptom.OfShift symptom) {
    int history = symptom.history().id();
    Shift shift = symptom.shift();
    return new Alert.StoredShift(
        history,
        store.histories().find(history).orElseThrow().experiment(),
        shift.id(),
        shift.kind(),
        shift.moves());
  }

  /** The protocol's words for the figure. */
  private String title(Incident incident, IncidentSummary summary) {
    ReadingTable readings = store.readings(incident.shifts().get(0).history().id());
    return summary.figure().stream()
        .flatMap(
            level ->
                readings.latestOf(level.site()).stream()
                    .filter(reading -> reading.observation().metric().equals(level.metric())))
        .map(Reading::title)
        .findFirst()
        .orElse("");
  }

  /** Empty unless this run measured the leading history, and one did before the change. */
  private Optional<List<String>> growth(Incident incident) {
    FaultSymptom.OfShift lead = incident.shifts().get(0);
    List<History.Entry> entries = store.histories().entries(lead.history().id());
    History.Entry latest = entries.get(entries.size() - 1);
    if (incident.direction() == Shift.Direction.BETTER || !latest.run().equals(run.id())) {
      return Optional.empty();
    }
    Set<String> sites = lead.shift().moves().stream().map(MetricChange::site).collect(toSet());
    return entries.stream()
        .filter(one -> one.night() < lead.shift().onset() && one.median().isPresent())
        .reduce((first, second) -> second)
        .map(
            before ->
                ErrorGrowthText.between(
                    ExperimentResult.sitesOf(
                        before.experiment(),
                        earlierResults.computeIfAbsent(
                            before.run(), id -> store.results(id).all())),
                    ExperimentResult.sitesOf(latest.experiment(), results).stream()
                        .filter(site -> sites.contains(History.site(site.qubits())))
                        .toList(),
                    NumberText.day(before.started(), run.started())));
  }
}
