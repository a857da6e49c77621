package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;

/**
 * A site's diagnoses, and the fits that they rule out.
 *
 * @param reversing qubits whose fault reverses the signal of some circuits, so that the mean is no
 *     exponential with a positive base
 * @param misreading qubits whose mid-circuit measurements would swamp a rate that pools all qubits
 * @param leaking qubits that leak
 */
record QirbDiagnoses(
    List<Diagnosis> diagnoses,
    List<Integer> reversing,
    List<Integer> misreading,
    List<Integer> leaking) {

  static QirbDiagnoses of(List<Integer> site, ReadoutDiagnoses readout, LeakedShares leaked) {
    List<Diagnosis> diagnoses = new ArrayList<>();
    for (int qubit : site) {
      List<Diagnosis> ofReadout = readout.all(qubit);
      diagnoses.addAll(ofReadout.isEmpty() ? leaked.diagnosis(qubit).stream().toList() : ofReadout);
    }
    return new QirbDiagnoses(
        diagnoses,
        qubits(
            diagnoses,
            Set.of(Diagnosis.Kind.STUCK, Diagnosis.Kind.INVERTED, Diagnosis.Kind.ROTATION)),
        site.stream().filter(qubit -> readout.midCircuit(qubit).isPresent()).toList(),
        qubits(diagnoses, Set.of(Diagnosis.Kind.LEAKAGE)));
  }

  /** The qubits whose readout is at fault in any way. */
  List<Integer> unreadable() {
    return qubits(diagnoses, EnumSet.complementOf(EnumSet.of(Diagnosis.Kind.LEAKAGE)));
  }

  /** A note that names the qubits as the reason why something is missing. */
  static String missingBecauseOf(String missing, List<Integer> qubits) {
    return missing
        + ", because of the fault of "
        + Wording.qubits(qubits)
        + ". Mend that, or choose 'sites' without "
        + (qubits.size() == 1 ? "it." : "them.");
  }

  private static List<Integer> qubits(List<Diagnosis> diagnoses, Set<Diagnosis.Kind> kinds) {
    return diagnoses.stream()
        .filter(found -> kinds.contains(found.kind()))
        .map(found -> found.qubits().get(0))
        .distinct()
        .toList();
  }
}
