package org.midwatch.internal.cause;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;

/** Decides whether a new symptom has the same qubit or coupler behind it as an incident. */
final class LocalGrouping {
  private static final double MIN_SHARE_OF_POOL = 1.0 / 3;

  private final DeviceEvidence evidence;

  LocalGrouping(DeviceEvidence evidence) {
    this.evidence = evidence;
  }

  /** Adds the symptom to the incident that it belongs to, if there is one. */
  boolean join(FaultSymptom symptom, List<Incident> incidents) {
    List<Incident> samePlace =
        incidents.stream()
            .filter(incident -> !incident.isWidespread() && hasSamePlace(symptom, incident))
            .toList();
    return join(symptom, samePlace, member -> isTimely(symptom, member), false)
        || join(symptom, samePlace, member -> mayFollow(symptom, member), true);
  }

  private static boolean join(
      FaultSymptom symptom,
      List<Incident> incidents,
      Predicate<FaultSymptom> related,
      boolean late) {
    Optional<Incident> found =
        incidents.stream().filter(one -> one.symptoms().stream().anyMatch(related)).findFirst();
    found.ifPresent(incident -> incident.add(symptom, late));
    return found.isPresent();
  }

  private boolean hasSamePlace(FaultSymptom symptom, Incident incident) {
    List<FaultSymptom> members = incident.symptoms();
    if (symptom.qubits().isEmpty() || members.stream().allMatch(one -> one.qubits().isEmpty())) {
      return members.stream().anyMatch(member -> isPoolAndPart(symptom, member));
    }
    if (members.stream()
        .anyMatch(
            member ->
                member.qubits().equals(symptom.qubits())
                    && member instanceof FaultSymptom.OfShift
                    && symptom instanceof FaultSymptom.OfShift)) {
      return true;
    }
    // Sites far apart need no evidence weighed.
    if (members.stream().allMatch(one -> Collections.disjoint(one.qubits(), symptom.qubits()))) {
      return false;
    }
    Set<Cause> own = evidence.suspects(symptom);
    Set<Cause> theirs = new HashSet<>(evidence.suspects(members));
    incident.earlierCause().ifPresent(cause -> theirs.addAll(cause.parts()));
    // A wide site names no part, and may owe its change to any that it holds.
    if (own.isEmpty()) {
      return theirs.isEmpty() || holdsAny(symptom, theirs);
    }
    return theirs.isEmpty()
        ? members.stream().anyMatch(member -> holdsAny(member, own))
        : !Collections.disjoint(own, theirs);
  }

  private static boolean holdsAny(FaultSymptom wide, Set<Cause> parts) {
    return parts.stream().anyMatch(part -> wide.qubits().containsAll(part.qubits()));
  }

  private static boolean isPoolAndPart(FaultSymptom one, FaultSymptom other) {
    if (one instanceof FaultSymptom.OfShift first && other instanceof FaultSymptom.OfShift second) {
      return first.history().equals(second.history());
    }
    return one.beganWith(other);
  }

  /** Whether it is the member's own change, seen again. */
  private static boolean isTimely(FaultSymptom symptom, FaultSymptom member) {
    if (symptom instanceof FaultSymptom.OfDiagnoses own
        && member instanceof FaultSymptom.OfDiagnoses other) {
      return own.qubits().equals(other.qubits()) && own.beganWith(other);
    }
    // Two sites of a slow creep may pass their thresholds months apart.
    return symptom.reachesBackTo(member)
        || (symptom.is(Shift.Kind.TREND) && member.is(Shift.Kind.TREND))
        || isMeanOf(symptom, member);
  }

  private static boolean isMeanOf(FaultSymptom symptom, FaultSymptom member) {
    return symptom instanceof FaultSymptom.OfShift pool
        && member instanceof FaultSymptom.OfShift part
        && pool.qubits().isEmpty()
        && !pool.is(Shift.Kind.LIMIT)
        && pool.history().equals(part.history())
        && part.history()
            .levelsOf(part.site(), part.since(), MetricLevel.Reference.OWN_PAST)
            .metric(pool.metric())
            .filter(
                level ->
                    level.growth() / pool.history().sites().size()
                        >= MIN_SHARE_OF_POOL * pool.shift().lead().growth())
            .isPresent();
  }

  /**
   * Whether it is a later stage of the member's fault. Any other later change has its own cause.
   */
  private boolean mayFollow(FaultSymptom symptom, FaultSymptom member) {
    if (symptom instanceof FaultSymptom.OfShift own) {
      return own.is(Shift.Kind.LIMIT)
          || (member instanceof FaultSymptom.OfDiagnoses diagnosed
              && diagnosed.diagnoses().stream()
                  .anyMatch(one -> one.kind() == Diagnosis.Kind.LEAKAGE)
              && evidence.on(own).mode() == FailureMode.LEAKAGE
              && !evidence.on(own).site().shows(FailureMode.MISREPORT));
    }
    return member instanceof FaultSymptom.OfShift && symptom.qubits().size() == 1;
  }
}
