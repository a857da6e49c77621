package org.midwatch.science.internal.protocols.tomography;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.gadget.Labels;

/** The states and Pauli transfer matrices that there would be with no noise. */
record IdealOperations(TomographyCircuits circuits) {
  /** A column for each prepared state. */
  DMatrixRMaj states() {
    Labels paulis = circuits.paulis();
    DMatrixRMaj states = new DMatrixRMaj(paulis.count(), paulis.count());
    for (int state = 0; state < paulis.count(); state++) {
      for (int support = 0; support < 1 << circuits.qubits(); support++) {
        PauliString stabiliser = SupportPatterns.asZ(support, circuits.qubits());
        for (int qubit = 0; qubit < circuits.qubits(); qubit++) {
          stabiliser = stabiliser.after(circuits.preparation(state, qubit), qubit);
        }
        states.set(paulis.of(stabiliser::at, 0, 0), state, stabiliser.isNegative() ? -1 : 1);
      }
    }
    return states;
  }

  /** For one outcome, feed-forward included (Zhang et al., equation 13). */
  DMatrixRMaj matrix(Gadget gadget, int outcome) {
    Labels labels = gadget.labels();
    Labels paulis = circuits.paulis();
    PauliString correction = gadget.feedForwardAtZero();
    for (int bit = 0; bit < gadget.measuredQubits(); bit++) {
      correction =
          SupportPatterns.has(outcome, bit)
              ? correction.times(gadget.feedForward(bit))
              : correction;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(paulis.count(), paulis.count());
    for (int edge = 0; edge < labels.count(); edge++) {
      PauliString in = gadget.incoming(edge);
      PauliString out = gadget.outgoing(edge);
      PauliString closed = out;
      for (int qubit = 0; circuits.closingGatesRun() && qubit < gadget.qubits(); qubit++) {
        closed = closed.after(gadget.closingGate(qubit), qubit);
      }
      boolean negative =
          in.isNegative()
              ^ closed.isNegative()
              ^ !out.commutesWith(correction)
              ^ (Integer.bitCount(outcome & (labels.before(edge) ^ labels.after(edge))) % 2 == 1);
      matrix.set(
          paulis.of(closed::at, 0, 0),
          paulis.of(in::at, 0, 0),
          (negative ? -1.0 : 1.0) / (1 << gadget.measuredQubits()));
    }
    return matrix;
  }

  /**
   * The mean counts if an operation sometimes scrambles the record, and each final bit sometimes
   * flips.
   */
  TomographyCounts counts(double shotsPerSetting, double scrambling, double flip) {
    TomographyCounts counts = new TomographyCounts(circuits);
    for (int stage = 0; stage <= circuits.operations().size(); stage++) {
      int shift = circuits.outcomeBits(stage);
      double noise = stage == 0 ? 0 : scrambling;
      for (int outcome = 0; outcome < 1 << shift; outcome++) {
        DMatrixRMaj left =
            stage == 0
                ? states()
                : CommonOps_DDRM.mult(
                    matrix(circuits.operations().get(stage - 1), outcome), states(), null);
        for (int setting = circuits.setting(stage, 0, 0);
            setting < circuits.setting(stage + 1, 0, 0);
            setting++) {
          for (int read = 0; read < 1 << circuits.qubits(); read++) {
            counts.add(
                setting,
                read << shift | outcome,
                shotsPerSetting
                    * ((1 - noise) * chance(left, setting, read, flip)
                        + noise / (1 << circuits.bitsPerSite(setting))));
          }
        }
      }
    }
    return counts;
  }

  /** For each prepared state, the chance that one of the gadget's outcomes is 1. */
  double[] chancesOfOne(Gadget gadget, int bit) {
    DMatrixRMaj states = states();
    double[] chances = new double[states.numCols];
    for (int outcome = 0; outcome < 1 << gadget.measuredQubits(); outcome++) {
      if (SupportPatterns.has(outcome, bit)) {
        DMatrixRMaj left = CommonOps_DDRM.mult(matrix(gadget, outcome), states, null);
        Arrays.setAll(chances, state -> chances[state] + left.get(0, state));
      }
    }
    return chances;
  }

  private double chance(DMatrixRMaj states, int setting, int read, double flip) {
    int basis = circuits.basisOf(setting);
    int state = circuits.stateOf(setting);
    return IntStream.range(0, 1 << circuits.qubits())
        .mapToDouble(
            support ->
                Math.pow(-1, Integer.bitCount(read & support))
                    * Math.pow(1 - 2 * flip, Integer.bitCount(support))
                    * states.get(circuits.restricted(basis, support), state))
        .average()
        .orElseThrow();
  }
}
