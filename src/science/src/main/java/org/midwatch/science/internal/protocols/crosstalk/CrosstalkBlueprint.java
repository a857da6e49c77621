package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;

/**
 * The circuits of an experiment: twirls of each depth, in each basis, for each group. It is the
 * stored blueprint, so its names are part of the store's format.
 *
 * @param groups the qubits that one circuit may measure together
 * @param waitNanos the delay that stands in for a measurement; 0 if its length is not known
 * @param probeCircuits how many each group has of each {@link ProbeSetting}; they follow all the
 *     twirled circuits. Release 0.1.0 had none
 * @param readoutChecks how many circuits of {@link ReadoutCircuits} come last
 * @param finalsLast whether bits are numbered in the order of measurement. In release 0.1.0 the
 *     final outcomes came first
 */
record CrosstalkBlueprint(
    List<List<Source>> groups,
    List<Integer> depths,
    int twirls,
    double waitNanos,
    double significance,
    int probeCircuits,
    int readoutChecks,
    boolean finalsLast) {
  static final List<Pauli> BASES = List.of(Pauli.X, Pauli.Y, Pauli.Z);

  /** A qubit to measure, and those within its reach. */
  record Source(int qubit, List<Integer> spectators) {}

  int cellsPerGroup() {
    return BASES.size() * depths.size();
  }

  int circuits() {
    return firstCheck() + readoutChecks;
  }

  int firstProbe() {
    return groups.size() * cellsPerGroup() * twirls;
  }

  int firstCheck() {
    return firstProbe() + groups.size() * ProbeSetting.ALL.size() * probeCircuits;
  }

  ReadoutCircuits checks(List<Integer> site) {
    return new ReadoutCircuits(
        site, groups.stream().flatMap(List::stream).map(Source::qubit).toList());
  }

  ProbeSetting probeOf(int circuit) {
    return ProbeSetting.ALL.get((circuit - firstProbe()) / probeCircuits % ProbeSetting.ALL.size());
  }

  /** Its place among the circuits of its group and probe. */
  int placeInProbe(int circuit) {
    return (circuit - firstProbe()) % probeCircuits;
  }

  int groupOf(int circuit) {
    return circuit < firstProbe()
        ? circuit / twirls / cellsPerGroup()
        : (circuit - firstProbe()) / probeCircuits / ProbeSetting.ALL.size();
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
