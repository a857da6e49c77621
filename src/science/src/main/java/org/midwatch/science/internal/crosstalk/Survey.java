package org.midwatch.science.internal.crosstalk;

import java.util.List;
import org.midwatch.circuit.pauli.Pauli;

/**
 * The circuits of an experiment: twirls of each depth, in each basis, for each group. It is the
 * stored blueprint, so its names are part of the store's format.
 *
 * @param groups the qubits that one circuit may measure together
 * @param waitNanos the delay that stands in for a measurement; 0 if its length is not known
 */
record Survey(
    List<List<Source>> groups,
    List<Integer> depths,
    int twirls,
    double waitNanos,
    double significance) {
  static final List<Pauli> BASES = List.of(Pauli.X, Pauli.Y, Pauli.Z);

  /** A qubit to measure, and those within its reach. */
  record Source(int qubit, List<Integer> spectators) {}

  int cellsPerGroup() {
    return BASES.size() * depths.size();
  }

  int circuits() {
    return groups.size() * cellsPerGroup() * twirls;
  }

  int groupOf(int circuit) {
    return circuit / twirls / cellsPerGroup();
  }

  /** Its basis and depth, as one number. */
  int cellOf(int circuit) {
    return circuit / twirls % cellsPerGroup();
  }

  Pauli basisOf(int cell) {
    return BASES.get(cell / depths.size());
  }

  int depthOf(int cell) {
    return depths.get(cell % depths.size());
  }
}
