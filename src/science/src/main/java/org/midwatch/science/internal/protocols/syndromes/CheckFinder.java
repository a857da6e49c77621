package org.midwatch.science.internal.protocols.syndromes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.midwatch.internal.stim.ErrorAnalyzer;
import org.midwatch.internal.stim.StimCircuit;
import org.midwatch.internal.text.Spelling;

/** Finds a circuit's checks from the measurements that its detectors use. */
final class CheckFinder {
  private static final Comparator<List<Integer>> BY_QUBITS =
      Comparator.comparing(
          qubits -> qubits.stream().mapToInt(Integer::intValue).toArray(), Arrays::compare);
  // A data qubit may be read at the start as well as at the end.
  private static final int FEWEST_OUTCOMES = 3;
  private static final int MOST_IN_A_ROUND = 4;

  /**
   * What the wrong outcomes of one kind flip.
   *
   * @param lags of the check's own detectors, from the first
   * @param sharedWith the other checks that have an outcome which flips just the same
   */
  private record Pattern(List<Integer> lags, int detectors, List<List<Integer>> sharedWith) {
    int span() {
      return lags.isEmpty() ? 0 : lags.get(lags.size() - 1);
    }
  }

  private final StimCircuit circuit;
  private final List<List<Integer>> flips;
  private final Map<Integer, List<Integer>> detectorsOfMeasurement = new HashMap<>();
  private final NavigableMap<List<Integer>, List<Integer>> measurementsOfQubits =
      new TreeMap<>(BY_QUBITS);
  private final Map<List<Integer>, Set<List<Integer>>> checksOfFlips = new HashMap<>();
  private final List<List<Integer>> unused;
  private final int rounds;

  CheckFinder(StimCircuit circuit) {
    this.circuit = circuit;
    flips = ErrorAnalyzer.misreports(circuit);
    for (int detector = 0; detector < circuit.detectors().size(); detector++) {
      for (int measurement : measurementsOf(detector)) {
        detectorsOfMeasurement
            .computeIfAbsent(measurement, absent -> new ArrayList<>())
            .add(detector);
      }
    }
    for (int measurement = 0; measurement < circuit.measurements().size(); measurement++) {
      measurementsOfQubits
          .computeIfAbsent(qubitsOf(measurement), absent -> new ArrayList<>())
          .add(measurement);
    }
    measurementsOfQubits.remove(List.<Integer>of());
    unused =
        measurementsOfQubits.entrySet().stream()
            .filter(entry -> entry.getValue().size() >= FEWEST_OUTCOMES)
            .filter(
                entry -> entry.getValue().stream().noneMatch(detectorsOfMeasurement::containsKey))
            .map(Map.Entry::getKey)
            .toList();
    // A herald, or the measurement inside a reset, is no round.
    measurementsOfQubits.values().forEach(own -> own.retainAll(detectorsOfMeasurement.keySet()));
    int most = measurementsOfQubits.values().stream().mapToInt(List::size).max().orElse(0);
    int fewest = Math.max(1, Math.min(FEWEST_OUTCOMES, most));
    measurementsOfQubits
        .values()
        .removeIf(own -> own.size() < fewest || (fewest == 1 && !isAloneInADetector(own.get(0))));
    measurementsOfQubits.forEach(
        (qubits, own) ->
            own.forEach(
                measurement ->
                    checksOfFlips
                        .computeIfAbsent(flips.get(measurement), absent -> new TreeSet<>(BY_QUBITS))
                        .add(qubits)));
    // A round measures every check, and some more than once, as a flag that also reads a gauge.
    int middle = circuit.measurements().size() / 2;
    rounds =
        measurementsOfQubits.values().stream()
            .filter(own -> own.get(0) < middle && MOST_IN_A_ROUND * own.size() >= most)
            .mapToInt(List::size)
            .min()
            .orElse(Math.max(1, most));
  }

  /** By rising qubit. */
  List<Check> checks() {
    return measurementsOfQubits.entrySet().stream()
        .map(entry -> check(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Names the qubits that are measured again and again to no use. */
  Optional<String> noteOnUnused() {
    return unused.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "No detector uses the outcomes of qubit "
                + Spelling.list(unused.stream().map(qubits -> Check.label(qubits)).toList())
                + ", so nothing is learned of them. If they are flags, give each a DETECTOR.");
  }

  private Check check(List<Integer> qubits, List<Integer> measurements) {
    int count = measurements.size();
    // To the nearest, and a half rounds down.
    int inARound = Math.max(1, (2 * count + rounds - 1) / (2 * rounds));
    NavigableMap<Integer, Integer> roundOf = new TreeMap<>();
    for (int index = 0; index < count; index++) {
      for (int detector : usedBy(measurements.get(index))) {
        roundOf.put(
            detector,
            index / inARound + (index >= count - inARound && usesFinalReadout(detector) ? 1 : 0));
      }
    }
    List<Check.Detector> detectors =
        roundOf.entrySet().stream()
            .map(
                entry ->
                    new Check.Detector(
                        entry.getKey(), entry.getValue(), isInner(entry.getKey(), qubits)))
            .sorted(Comparator.comparingInt(Check.Detector::round))
            .toList();
    return new Check(
        qubits, detectors, misreports(qubits, measurements, roundOf), (count - 1) / inARound + 1);
  }

  /**
   * Those of a usual pattern, since the first and last outcomes may merge with other errors. One
   * that no other check shares is best.
   */
  private Check.Misreports misreports(
      List<Integer> qubits, List<Integer> measurements, Map<Integer, Integer> roundOf) {
    Map<Pattern, List<List<Integer>>> byPattern = new LinkedHashMap<>();
    for (int measurement : measurements) {
      List<Integer> flipped = flips.get(measurement);
      if (flipped.size() > 1 || (flipped.size() == 1 && isAloneInADetector(measurement))) {
        byPattern
            .computeIfAbsent(pattern(qubits, flipped, roundOf), absent -> new ArrayList<>())
            .add(flipped);
      }
    }
    // One detector alone serves only for a flag, which has one in every round.
    byPattern
        .entrySet()
        .removeIf(
            entry -> entry.getKey().detectors() == 1 && entry.getValue().size() < FEWEST_OUTCOMES);
    int commonest = byPattern.values().stream().mapToInt(List::size).max().orElse(0);
    return byPattern.entrySet().stream()
        .filter(entry -> 2 * entry.getValue().size() > commonest)
        .max(
            Comparator.comparing(
                    (Map.Entry<Pattern, List<List<Integer>>> entry) ->
                        entry.getKey().sharedWith().isEmpty())
                .thenComparing(entry -> entry.getKey().detectors() > 1)
                .thenComparingInt(entry -> entry.getValue().size())
                .thenComparingInt(entry -> entry.getKey().span()))
        .map(
            usual ->
                new Check.Misreports(
                    usual.getValue(), usual.getKey().span(), usual.getKey().sharedWith()))
        .orElseGet(() -> new Check.Misreports(List.of(), 0, List.of()));
  }

  private Pattern pattern(
      List<Integer> qubits, List<Integer> flipped, Map<Integer, Integer> roundOf) {
    List<Integer> own =
        flipped.stream()
            .flatMap(detector -> Stream.ofNullable(roundOf.get(detector)))
            .sorted()
            .toList();
    return new Pattern(
        own.stream().map(round -> round - own.get(0)).toList(),
        flipped.size(),
        checksOfFlips.getOrDefault(flipped, Set.of()).stream()
            .filter(other -> !other.equals(qubits))
            .toList());
  }

  private boolean isAloneInADetector(int measurement) {
    return usedBy(measurement).stream().anyMatch(detector -> measurementsOf(detector).size() == 1);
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

  private List<Integer> usedBy(int measurement) {
    return detectorsOfMeasurement.getOrDefault(measurement, List.of());
  }

  private List<Integer> measurementsOf(int detector) {
    return circuit.detectors().get(detector).measurements();
  }

  private List<Integer> qubitsOf(int measurement) {
    return circuit.measurements().get(measurement).qubits().stream().sorted().toList();
  }
}
