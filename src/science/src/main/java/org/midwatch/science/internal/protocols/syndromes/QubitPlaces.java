package org.midwatch.science.internal.protocols.syndromes;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.codes.CodeResult;
import org.midwatch.internal.stim.StimCircuit;

/** Where to draw a code's qubits. */
final class QubitPlaces {
  private QubitPlaces() {}

  /** From the qubits' coordinates, or else the detectors'; empty if neither parts the checks. */
  static List<CodeResult.Place> of(StimCircuit circuit, List<Check> checks) {
    return Stream.of(circuit.qubitCoordinates(), ofDetectors(circuit, checks))
        .filter(
            given -> checks.stream().allMatch(check -> given.keySet().containsAll(check.qubits())))
        .map(
            given ->
                given.entrySet().stream()
                    .map(entry -> place(entry.getKey(), entry.getValue()))
                    .toList())
        .filter(
            places ->
                places.stream().map(place -> List.of(place.x(), place.y())).distinct().count()
                    == places.size())
        .findFirst()
        .orElse(List.of());
  }

  /** Time is whichever coordinate changes within a check. */
  private static NavigableMap<Integer, List<Double>> ofDetectors(
      StimCircuit circuit, List<Check> checks) {
    IntFunction<List<Double>> coordinates =
        detector -> circuit.detectors().get(detector).coordinates();
    int axes =
        circuit.detectors().stream()
            .mapToInt(detector -> detector.coordinates().size())
            .min()
            .orElse(0);
    List<Integer> inSpace =
        IntStream.range(0, axes)
            .boxed()
            .filter(
                axis ->
                    checks.stream()
                        .allMatch(
                            check ->
                                check.indices().stream()
                                        .map(detector -> coordinates.apply(detector).get(axis))
                                        .distinct()
                                        .count()
                                    == 1))
            .toList();
    NavigableMap<Integer, List<Double>> places = new TreeMap<>();
    for (Check check : checks) {
      if (check.qubits().size() == 1 && !inSpace.isEmpty()) {
        places.put(
            check.qubits().get(0),
            inSpace.stream().map(coordinates.apply(check.indices().get(0))::get).toList());
      }
    }
    return places;
  }

  private static CodeResult.Place place(int qubit, List<Double> coordinates) {
    return new CodeResult.Place(
        qubit, coordinates.get(0), coordinates.size() > 1 ? coordinates.get(1) : 0);
  }
}
