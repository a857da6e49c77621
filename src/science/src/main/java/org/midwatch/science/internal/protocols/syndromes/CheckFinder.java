package org.midwatch.science.internal.protocols.syndromes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.midwatch.internal.stim.StimCircuit;

/** Finds a circuit's checks from the measurements that its detectors use. */
final class CheckFinder {
  private static final Comparator<List<Integer>> BY_QUBITS =
      Comparator.comparing(
          qubits -> qubits.stream().mapToInt(Integer::intValue).toArray(), Arrays::compare);

  private final StimCircuit circuit;
  private final Map<Integer, List<Integer>> detectorsOfMeasurement = new HashMap<>();
  private final SortedMap<List<Integer>, List<Integer>> measurementsOfQubits =
      new TreeMap<>(BY_QUBITS);

  private CheckFinder(StimCircuit circuit) {
    this.circuit = circuit;
    for (int detector = 0; detector < circuit.detectors().size(); detector++) {
      for (int measurement : measurementsOf(detector)) {
        detectorsOfMeasurement
            .computeIfAbsent(measurement, unused -> new ArrayList<>())
            .add(detector);
      }
    }
    for (int measurement = 0; measurement < circuit.measurements().size(); measurement++) {
      measurementsOfQubits
          .computeIfAbsent(qubitsOf(measurement), unused -> new ArrayList<>())
          .add(measurement);
    }
    measurementsOfQubits.remove(List.<Integer>of());
    measurementsOfQubits
        .values()
        .removeIf(own -> own.stream().noneMatch(detectorsOfMeasurement::containsKey));
    // A data qubit may be read at the start as well as at the end.
    int fewest =
        Math.min(3, measurementsOfQubits.values().stream().mapToInt(List::size).max().orElse(0));
    measurementsOfQubits
        .values()
        .removeIf(own -> own.size() < fewest || (fewest == 1 && !isAloneInADetector(own.get(0))));
  }

  /** By rising qubit. */
  static List<Check> of(StimCircuit circuit) {
    CheckFinder finder = new CheckFinder(circuit);
    return finder.measurementsOfQubits.entrySet().stream()
        .map(entry -> finder.check(entry.getKey(), entry.getValue()))
        .toList();
  }

  private Check check(List<Integer> qubits, List<Integer> measurements) {
    SortedMap<Integer, Integer> rounds = new TreeMap<>();
    for (int round = 0; round < measurements.size(); round++) {
      for (int detector : flippedBy(measurements.get(round))) {
        rounds.put(
            detector,
            round == measurements.size() - 1 && usesFinalReadout(detector) ? round + 1 : round);
      }
    }
    List<Check.Detector> detectors =
        rounds.entrySet().stream()
            .map(
                entry ->
                    new Check.Detector(
                        entry.getKey(), entry.getValue(), isInner(entry.getKey(), qubits)))
            .sorted(Comparator.comparingInt(Check.Detector::round))
            .toList();
    // The first and last outcomes may flip other patterns, which merge with other errors.
    Map<List<Integer>, List<List<Integer>>> byPattern = new LinkedHashMap<>();
    for (int measurement : measurements) {
      List<Integer> flipped = flippedBy(measurement);
      if (flipped.size() > 1) {
        List<Integer> own =
            flipped.stream().map(detector -> rounds.getOrDefault(detector, 0)).sorted().toList();
        byPattern
            .computeIfAbsent(
                own.stream().map(round -> round - own.get(0)).toList(), unused -> new ArrayList<>())
            .add(flipped);
      }
    }
    return byPattern.entrySet().stream()
        .max(
            Comparator.comparingInt(
                    (Map.Entry<List<Integer>, List<List<Integer>>> pattern) ->
                        pattern.getValue().size())
                .thenComparingInt(pattern -> Collections.max(pattern.getKey())))
        .map(
            usual ->
                new Check(
                    qubits,
                    detectors,
                    usual.getValue(),
                    Collections.max(usual.getKey()),
                    measurements.size()))
        .orElseGet(() -> new Check(qubits, detectors, List.of(), 0, measurements.size()));
  }

  private boolean isAloneInADetector(int measurement) {
    return flippedBy(measurement).stream()
        .anyMatch(detector -> measurementsOf(detector).size() == 1);
  }

  private boolean usesFinalReadout(int detector) {
    return measurementsOf(detector).stream()
        .map(this::qubitsOf)
        .anyMatch(qubits -> !qubits.isEmpty() && !measurementsOfQubits.containsKey(qubits));
  }

  private boolean isInner(int detector, List<Integer> qubits) {
    List<Integer> used = measurementsOf(detector);
    return used.size() > 1 && used.stream().map(this::qubitsOf).allMatch(qubits::equals);
  }

  private List<Integer> flippedBy(int measurement) {
    return detectorsOfMeasurement.getOrDefault(measurement, List.of());
  }

  private List<Integer> measurementsOf(int detector) {
    return circuit.detectors().get(detector).measurements();
  }

  private List<Integer> qubitsOf(int measurement) {
    return circuit.measurements().get(measurement).qubits().stream().sorted().toList();
  }
}
