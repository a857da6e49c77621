package org.midwatch.science.internal.protocols.syndromes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A qubit that is measured in every round, with the detectors that use its outcomes.
 *
 * @param qubits several only where a product of Paulis is measured directly
 * @param detectors by rising round
 */
record Check(List<Integer> qubits, List<Detector> detectors, Misreports misreports, int rounds) {
  /**
   * The check's wrong outcomes of the usual pattern.
   *
   * @param events for each, the detectors that it flips
   * @param lag how many rounds those span: 1 with resets, 2 without, and 0 for a flag
   * @param sharedWith the qubits of other checks whose wrong outcomes flip the same
   */
  record Misreports(List<List<Integer>> events, int lag, List<List<Integer>> sharedWith) {}

  /**
   * One of a check's detectors.
   *
   * @param round counted from 0; one that uses the final readout comes after the last round
   * @param inner whether it only compares the check's outcomes with each other
   */
  record Detector(int index, int round, boolean inner) {}

  /** A detector, and one of a later round or of another check. */
  record Pair(int first, int second) {}

  List<Integer> indices() {
    return detectors.stream().map(Detector::index).toList();
  }

  /** Each of its detectors, with those of a check so many rounds later. */
  List<Pair> pairs(Check later, int lag) {
    Map<Integer, List<Detector>> byRound =
        later.detectors.stream().collect(Collectors.groupingBy(Detector::round));
    return detectors.stream()
        .flatMap(
            first ->
                byRound.getOrDefault(first.round() + lag, List.of()).stream()
                    .filter(second -> second.index() != first.index())
                    .map(second -> new Pair(first.index(), second.index())))
        .toList();
  }

  Check keeping(Predicate<Detector> wanted) {
    List<Detector> kept = detectors.stream().filter(wanted).toList();
    Set<Integer> dropped =
        detectors.stream().filter(wanted.negate()).map(Detector::index).collect(Collectors.toSet());
    return new Check(
        qubits,
        kept,
        new Misreports(
            misreports.events().stream()
                .filter(event -> event.stream().noneMatch(dropped::contains))
                .toList(),
            misreports.lag(),
            misreports.sharedWith()),
        rounds);
  }

  /** As in "13", or "2*4" for a product. */
  String label() {
    return label(qubits);
  }

  static String label(List<Integer> qubits) {
    return qubits.stream().map(String::valueOf).collect(Collectors.joining("*"));
  }

  /** For the start of a sentence. */
  String subject() {
    return (qubits.size() == 1 ? "Qubit " : "Check ") + label();
  }
}
