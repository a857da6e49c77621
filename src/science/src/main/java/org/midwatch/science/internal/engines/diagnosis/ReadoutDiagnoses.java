package org.midwatch.science.internal.engines.diagnosis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

/**
 * Diagnoses each qubit from the shots of {@link ReadoutCircuits}. Without shots it finds no fault.
 */
public final class ReadoutDiagnoses {

  // A final readout that repeats this share of the outcomes shows that they were not misreports.
  private static final double REPEATED = 0.8;

  /** One qubit's outcomes. */
  private static final class Outcomes {
    final ReadoutTally atEnd = new ReadoutTally();
    final ReadoutTally midCircuit = new ReadoutTally();
    final ReadoutTally afterMidCircuit = new ReadoutTally();
    long compared;
    long repeated;
  }

  private final ReadoutCircuits checks;
  private final Map<Integer, Outcomes> byQubit = new TreeMap<>();

  public ReadoutDiagnoses(ReadoutCircuits checks) {
    this.checks = checks;
    checks.qubits().forEach(qubit -> byQubit.put(qubit, new Outcomes()));
  }

  public void add(int check, ShotTable shots) {
    boolean one = ReadoutCircuits.preparesOne(check);
    List<Integer> qubits = checks.qubits();
    if (ReadoutCircuits.measuresMidCircuit(check)) {
      for (int bit = 0; bit < checks.measured().size(); bit++) {
        int qubit = checks.measured().get(bit);
        Outcomes outcomes = of(qubit);
        outcomes.midCircuit.add(one, shots.shots(), shots.countOdd(bit));
        int finalBit = checks.measured().size() + qubits.indexOf(qubit);
        outcomes.afterMidCircuit.add(one, shots.shots(), shots.countOdd(finalBit));
        outcomes.compared += shots.shots();
        outcomes.repeated += shots.shots() - shots.countOdd(bit, finalBit);
      }
    } else {
      for (int bit = 0; bit < qubits.size(); bit++) {
        of(qubits.get(bit)).atEnd.add(one, shots.shots(), shots.countOdd(bit));
      }
    }
  }

  public List<Integer> qubits() {
    return checks.qubits();
  }

  /** Whether its final readout was seen in both states. */
  public boolean isChecked(int qubit) {
    return evenShareOfOnes(qubit).isPresent();
  }

  public Optional<Diagnosis> inFinalReadout(int qubit) {
    return of(qubit).atEnd.diagnosis(qubit, ReadoutTally.FINAL);
  }

  /** A qubit that is flipped, but read faithfully, has a {@code rotation} and no bad readout. */
  public Optional<Diagnosis> midCircuit(int qubit) {
    Outcomes outcomes = of(qubit);
    Optional<Diagnosis> found = outcomes.midCircuit.diagnosis(qubit, ReadoutTally.MID_CIRCUIT);
    if (inFinalReadout(qubit).isPresent()) {
      return found;
    }
    boolean flipped =
        found.isPresent()
            ? found.get().kind() != Diagnosis.Kind.STUCK
                && outcomes.repeated >= REPEATED * outcomes.compared
            : outcomes
                .afterMidCircuit
                .diagnosis(qubit, ReadoutTally.MID_CIRCUIT)
                .filter(after -> after.kind() == Diagnosis.Kind.INVERTED)
                .isPresent();
    return flipped ? Optional.of(turned(qubit)) : found;
  }

  /** At most one of each kind. */
  public List<Diagnosis> all(int qubit) {
    Optional<Diagnosis> atEnd = inFinalReadout(qubit);
    Optional<Diagnosis> midCircuit = midCircuit(qubit);
    if (atEnd.isPresent()
        && midCircuit.isPresent()
        && atEnd.get().kind() == midCircuit.get().kind()) {
      Diagnosis both = midCircuit.get();
      return List.of(
          new Diagnosis(
              both.kind(),
              both.qubits(),
              both.evidence() + " Its final readout is " + both.kind().label() + " too.",
              both.advice()));
    }
    return Stream.concat(midCircuit.stream(), atEnd.stream()).toList();
  }

  /** How often the final readout gives 1 for an even mix of 0 and 1; empty if shots are missing. */
  public Optional<Finding.Estimate> evenShareOfOnes(int qubit) {
    return of(qubit).atEnd.evenShareOfOnes();
  }

  private static Diagnosis turned(int qubit) {
    return new Diagnosis(
        Diagnosis.Kind.ROTATION,
        List.of(qubit),
        "Qubit "
            + qubit
            + " is often flipped when it is measured mid-circuit along with others, though its"
            + " outcomes are faithful.",
        "Check whether its own readout pulse or a neighbour's drives it.");
  }

  private Outcomes of(int qubit) {
    return requireNonNull(byQubit.get(qubit));
  }
}
