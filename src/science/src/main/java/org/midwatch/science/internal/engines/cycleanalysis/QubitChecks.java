package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.twirl.Twirl;

/** The readout and leakage checks of each qubit of one site, before any fit. */
final class QubitChecks {
  private final List<Integer> qubits;
  private final List<QubitReadoutCheck> readouts = new ArrayList<>();
  private final List<LeakageCheck> leakages = new ArrayList<>();

  QubitChecks(List<Integer> qubits) {
    this.qubits = qubits;
    for (int place = 0; place < qubits.size(); place++) {
      readouts.add(new QubitReadoutCheck(qubits.get(place), place));
      leakages.add(new LeakageCheck(qubits.get(place), place));
    }
  }

  /** Adds one instance, given its circuit's probes for each place. */
  void add(List<OutcomeProbes> probes, int site, Twirl twirl, ShotTable shots) {
    for (int place = 0; place < qubits.size(); place++) {
      readouts.get(place).add(probes.get(place), site, twirl, shots);
      leakages.get(place).add(probes.get(place), site, twirl, shots);
    }
  }

  List<Integer> qubits() {
    return qubits;
  }

  /** The qubits whose readout leaves nothing to fit. */
  List<Integer> unreadable() {
    return places(readout -> !readout.isUsable()).stream().map(qubits::get).toList();
  }

  /** The places whose final outcomes must be inverted. */
  List<Integer> invertedPlaces() {
    return places(QubitReadoutCheck::isFinalInverted);
  }

  List<Diagnosis> diagnoses() {
    return Stream.concat(
            readouts.stream().flatMap(readout -> readout.diagnoses().stream()),
            places(QubitReadoutCheck::isUsable).stream()
                .flatMap(place -> leakages.get(place).diagnosis().stream()))
        .toList();
  }

  private List<Integer> places(Predicate<QubitReadoutCheck> wanted) {
    return IntStream.range(0, qubits.size())
        .filter(place -> wanted.test(readouts.get(place)))
        .boxed()
        .toList();
  }
}
