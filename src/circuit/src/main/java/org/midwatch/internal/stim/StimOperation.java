package org.midwatch.internal.stim;

import java.util.List;
import org.midwatch.circuit.pauli.Pauli;

/** What an instruction does to one group of its targets. A lookback of 1 is {@code rec[-1]}. */
sealed interface StimOperation {
  record CliffordGate(StimGate gate, List<Integer> qubits) implements StimOperation {}

  /** A quarter turn about the product, as S is about Z. */
  record ProductRotation(PauliProduct axis) implements StimOperation {}

  record ProductMeasurement(PauliProduct product, double misreport) implements StimOperation {}

  record BasisReset(int qubit, Pauli basis) implements StimOperation {}

  record RecordControl(int lookback, PauliProduct pauli) implements StimOperation {}

  record SweepControl(int bit, PauliProduct pauli) implements StimOperation {}

  /**
   * One Pauli error.
   *
   * @param exclusive whether it is a case of a chain of errors of which at most one happens
   */
  record ProductError(PauliProduct product, double probability, boolean exclusive)
      implements StimOperation {}

  /**
   * Pauli errors at one place, which are decomposed into each other.
   *
   * @param generators errors whose products are the channel's cases
   * @param probabilities of each case, whose index has a bit for each generator
   * @param exclusive whether at most one case happens, rather than each independently
   */
  record ErrorChannel(List<PauliProduct> generators, List<Double> probabilities, boolean exclusive)
      implements StimOperation {}

  record DetectorDeclaration(List<Double> coordinates, List<Integer> lookbacks)
      implements StimOperation {}

  record ObservableInclusion(int observable, List<Integer> lookbacks, List<PauliProduct> paulis)
      implements StimOperation {}

  record QubitPosition(int qubit, List<Double> coordinates) implements StimOperation {}

  record OriginShift(List<Double> shift) implements StimOperation {}

  record ClockTick() implements StimOperation {}
}
