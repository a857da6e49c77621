package org.midwatch.internal.cause;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Sorts one device's symptoms by their causes, after a run. docs/alerts.md has the rules. */
public final class CauseTracer {
  private final List<Incident> incidents;
  private final DeviceEvidence evidence;

  /**
   * Traces at once, which changes the open incidents.
   *
   * @param histories all of the device's; each shift that no open incident has is new
   * @param diagnosed the run's new diagnoses
   */
  public CauseTracer(
      List<DeviceHistory> histories,
      List<Incident> open,
      List<FaultSymptom.OfDiagnoses> diagnosed) {
    incidents = new ArrayList<>(open);
    Set<FaultSymptom> known =
        open.stream().flatMap(one -> one.symptoms().stream()).collect(toSet());
    List<FaultSymptom> fresh =
        Stream.<FaultSymptom>concat(
                diagnosed.stream(),
                histories.stream()
                    .flatMap(history -> history.symptoms().stream())
                    .filter(symptom -> !known.contains(symptom))
                    .sorted(Comparator.comparingDouble(one -> -one.shift().lead().rateAfter())))
            .toList();
    evidence =
        new DeviceEvidence(histories, Stream.concat(known.stream(), fresh.stream()).toList());

    DeviceGrouping device = new DeviceGrouping(incidents);
    LocalGrouping local = new LocalGrouping(evidence);
    for (FaultSymptom symptom : device.gather(fresh).stream().sorted(clearestFirst()).toList()) {
      if (!local.join(symptom, incidents)) {
        incidents.add(new Incident(symptom, false));
      }
    }
    device.absorb();
    incidents.forEach(this::blame);
  }

  /** The open ones and then the new, each with its cause. */
  public List<Incident> incidents() {
    return List.copyOf(incidents);
  }

  /** Empty if it has only diagnoses, which bring their own evidence. */
  public Optional<IncidentSummary> summary(Incident incident) {
    return incident.shifts().isEmpty()
        ? Optional.empty()
        : Optional.of(new IncidentSummarizer(evidence, incident).summary());
  }

  // A symptom that leaves a choice can then go with whichever part another has named.
  private Comparator<FaultSymptom> clearestFirst() {
    return Comparator.comparing((FaultSymptom symptom) -> symptom.qubits().isEmpty())
        .thenComparing(symptom -> symptom instanceof FaultSymptom.OfShift)
        .thenComparing(symptom -> evidence.suspects(symptom).isEmpty())
        .thenComparingInt(symptom -> evidence.suspects(symptom).size());
  }

  /** More nights may settle what was in doubt. A recovery must not unsettle what was clear. */
  private void blame(Incident incident) {
    Optional<Cause> earlier = incident.earlierCause();
    if (incident.isWidespread()) {
      incident.blame(Cause.DEVICE);
    } else if (earlier.filter(cause -> cause.kind() != Cause.Kind.QUBITS).isEmpty()
        || incident.hasGrown()) {
      incident.blame(evidence.causeOf(incident.symptoms()));
    } else if (!earlier.get().isCertain()) {
      Optional.of(evidence.causeOf(incident.symptoms()))
          .filter(found -> found.isCertain() && !found.equals(Cause.DEVICE))
          .ifPresent(incident::blame);
    }
  }
}
