package org.midwatch.internal.cause;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;

/** The symptoms of one cause, which make one alert. */
public final class Incident {
  private final List<Integer> alerts = new ArrayList<>();
  private final List<FaultSymptom> symptoms = new ArrayList<>();
  private Optional<Cause> cause;
  private boolean widespread;
  private boolean grown;
  private boolean news;

  /**
   * That of an open alert.
   *
   * @param symptoms those that have not ended; at least one
   * @param cause empty if it was never traced
   */
  public Incident(int alert, List<FaultSymptom> symptoms, Optional<Cause> cause) {
    alerts.add(alert);
    this.symptoms.addAll(symptoms);
    // What lingers of a change of the device may come down to one qubit or pair.
    List<List<Integer>> sites =
        shifts().stream().map(FaultSymptom::qubits).filter(qubits -> !qubits.isEmpty()).toList();
    boolean wasOfDevice = cause.equals(Optional.of(Cause.DEVICE)) && !sites.isEmpty();
    widespread =
        has(Shift.Kind.DEVICE)
            || (wasOfDevice
                && sites.get(0).stream()
                    .noneMatch(qubit -> sites.stream().allMatch(site -> site.contains(qubit))));
    this.cause = wasOfDevice && !widespread ? Optional.empty() : cause;
  }

  Incident(FaultSymptom first, boolean widespread) {
    this.widespread = widespread;
    symptoms.add(first);
    cause = Optional.empty();
    grown = true;
  }

  /** None if it is new. Where several have turned out to be one, the oldest is first. */
  public List<Integer> alerts() {
    return alerts.stream().sorted().toList();
  }

  public List<FaultSymptom> symptoms() {
    return List.copyOf(symptoms);
  }

  /** Its shifts, the one that says most first. */
  public List<FaultSymptom.OfShift> shifts() {
    return symptoms.stream()
        .filter(FaultSymptom.OfShift.class::isInstance)
        .map(FaultSymptom.OfShift.class::cast)
        .sorted(
            Comparator.comparing((FaultSymptom.OfShift one) -> !one.is(Shift.Kind.DEVICE))
                .thenComparing(one -> one.qubits().isEmpty())
                .thenComparing(one -> !one.is(Shift.Kind.LIMIT))
                .thenComparingInt(one -> one.qubits().size())
                .thenComparing(one -> one.shift().kind())
                .thenComparingDouble(one -> -one.shift().lead().rateAfter()))
        .toList();
  }

  public List<Diagnosis> diagnoses() {
    return symptoms.stream()
        .filter(FaultSymptom.OfDiagnoses.class::isInstance)
        .flatMap(symptom -> ((FaultSymptom.OfDiagnoses) symptom).diagnoses().stream())
        .toList();
  }

  /** Known once it has been traced. */
  public Cause cause() {
    return cause.orElseThrow();
  }

  /** Whether it has gained a symptom since its alert was stored. */
  public boolean hasGrown() {
    return grown;
  }

  /** Whether it now tells more than its alert did, so that staff must hear of it again. */
  public boolean hasNews() {
    return news;
  }

  public Shift.Direction direction() {
    return shifts().stream()
        .map(symptom -> symptom.shift().direction())
        .findFirst()
        .orElse(Shift.Direction.WORSE);
  }

  /** Whether many sites share it. A pool alone does not show that. */
  public boolean isWidespread() {
    return widespread;
  }

  Optional<Cause> earlierCause() {
    return cause;
  }

  boolean has(Shift.Kind kind) {
    return symptoms.stream().anyMatch(symptom -> symptom.is(kind));
  }

  /**
   * Whether this would be the first word of a diagnosis, of its limit, or of the device's shift.
   */
  boolean isUntold(FaultSymptom symptom) {
    if (symptom instanceof FaultSymptom.OfShift own && own.is(Shift.Kind.LIMIT)) {
      return shifts().stream()
          .noneMatch(told -> told.is(Shift.Kind.LIMIT) && told.metric().equals(own.metric()));
    }
    return symptom instanceof FaultSymptom.OfDiagnoses
        || (symptom.is(Shift.Kind.DEVICE) && !has(Shift.Kind.DEVICE));
  }

  void add(FaultSymptom symptom, boolean late) {
    news |= late || isUntold(symptom);
    // What a pool alone left to the device is open again once one of its parts shows it.
    if (!isWidespread() && cause.equals(Optional.of(Cause.DEVICE))) {
      cause = Optional.empty();
    }
    symptoms.add(symptom);
    grown = true;
  }

  void absorb(Incident other, boolean late) {
    // An alert on one site that turns out to be the device's is news. What it told is not.
    news |=
        other.news
            || late
            || (other.alerts.isEmpty()
                ? other.symptoms.stream().anyMatch(this::isUntold)
                : alerts.isEmpty());
    alerts.addAll(other.alerts);
    symptoms.addAll(other.symptoms);
    grown = true;
  }

  void blame(Cause found) {
    news |=
        cause
            .filter(
                told ->
                    Collections.disjoint(told.parts(), found.parts())
                        && !told.equals(found)
                        && told.isCertain())
            .isPresent();
    cause = Optional.of(found);
  }
}
