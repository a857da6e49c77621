package org.midwatch.internal.cause;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The evidence on each of a device's symptoms, found once and only when it is needed. */
final class DeviceEvidence {
  private final List<DeviceHistory> histories;
  private final List<FaultSymptom> symptoms;
  private final Map<FaultSymptom, SymptomEvidence> evidence = new HashMap<>();
  private final Map<FaultSymptom, Set<Cause>> suspects = new HashMap<>();

  DeviceEvidence(List<DeviceHistory> histories, List<FaultSymptom> symptoms) {
    this.histories = histories;
    this.symptoms = symptoms;
  }

  SymptomEvidence on(FaultSymptom.OfShift symptom) {
    return evidence.computeIfAbsent(
        symptom, key -> new SymptomEvidence(symptom, histories, symptoms));
  }

  Set<Cause> suspects(FaultSymptom symptom) {
    return suspects.computeIfAbsent(
        symptom,
        key ->
            symptom instanceof FaultSymptom.OfShift shift && shift.qubits().size() <= 2
                ? shift.qubits().isEmpty() ? Set.of() : on(shift).suspects()
                : symptom instanceof FaultSymptom.OfDiagnoses
                    ? symptom.qubits().stream().map(Cause::qubit).collect(toSet())
                    : Set.of());
  }

  /** The parts that would account for most of these symptoms. */
  Set<Cause> suspects(List<FaultSymptom> together) {
    Map<Cause, Long> votes =
        together.stream()
            .flatMap(symptom -> suspects(symptom).stream())
            .collect(groupingBy(Function.identity(), counting()));
    long most = votes.values().stream().max(Long::compare).orElse(0L);
    votes.values().removeIf(count -> count < most);
    return votes.keySet();
  }

  /** Of symptoms that are not the whole device's. */
  Cause causeOf(List<FaultSymptom> together) {
    List<Integer> diagnosed =
        together.stream()
            .filter(FaultSymptom.OfDiagnoses.class::isInstance)
            .flatMap(symptom -> symptom.qubits().stream())
            .distinct()
            .sorted()
            .toList();
    if (!diagnosed.isEmpty()) {
      return Cause.eachOf(diagnosed);
    }
    Set<Cause> left = suspects(together);
    return left.isEmpty() ? Cause.within(commonQubits(together)) : Cause.oneOf(left);
  }

  /** Those that all the sites have; or, if there is none, those of any. */
  private static List<Integer> commonQubits(List<FaultSymptom> together) {
    List<List<Integer>> sites =
        together.stream().map(FaultSymptom::qubits).filter(qubits -> !qubits.isEmpty()).toList();
    List<Integer> any = sites.stream().flatMap(List::stream).distinct().sorted().toList();
    List<Integer> common =
        any.stream()
            .filter(qubit -> sites.stream().allMatch(site -> site.contains(qubit)))
            .toList();
    return common.isEmpty() ? any : common;
  }
}
