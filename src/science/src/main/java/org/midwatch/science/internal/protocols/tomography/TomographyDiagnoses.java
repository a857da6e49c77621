package org.midwatch.science.internal.protocols.tomography;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.diagnosis.ReadoutTally;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

/** What one site's counts show beyond error rates: broken readouts, and turned spectators. */
record TomographyDiagnoses(
    TomographyCircuits circuits, TomographyCounts counts, List<Integer> qubits) {
  private static final List<Pauli> LETTERS = List.of(Pauli.X, Pauli.Y, Pauli.Z);
  private static final double SIGNIFICANT = 4.5;

  // A quarter turn leaves a Pauli less than the first of these, and moves more than the second.
  private static final double LITTLE_LEFT = 0.25;
  private static final double MOST_MOVED = 0.5;

  // Doubling a share of a half, less a share near 0, leaves the error of this many times fewer
  // shots.
  private static final int INFERENCE_COST = 4;

  List<Diagnosis> inFinalReadout() {
    return IntStream.range(0, circuits.qubits())
        .boxed()
        .flatMap(place -> inFinalReadout(place).stream())
        .toList();
  }

  List<Diagnosis> midCircuit(int stage) {
    return IntStream.range(0, circuits.outcomeBits(stage))
        .boxed()
        .flatMap(bit -> midCircuit(stage, bit).stream())
        .toList();
  }

  /**
   * Whether a measurement turns the unmeasured qubit by about a quarter turn or more. The gauge
   * scales the entries of a matrix but, as long as the final readout works, keeps their signs.
   *
   * @param matrices by outcome
   */
  Optional<Diagnosis> rotation(Gadget gadget, List<Resampled<DMatrixRMaj>> matrices) {
    if (gadget.measuredQubits() != 1
        || gadget.unmeasuredQubits() != 1
        || !inFinalReadout().isEmpty()) {
      return Optional.empty();
    }
    List<Pauli> reversed =
        LETTERS.stream().filter(letter -> isTurned(gadget, matrices, letter)).toList();
    if (reversed.isEmpty()) {
      return Optional.empty();
    }
    String evidence =
        Wording.format(
            "Qubit %d is turned so far by %s, which measures qubit %d, that its signal along %s is"
                + " reversed or moves to another axis.",
            qubits.get(0), gadget.name(), qubits.get(1), Spelling.list(reversed));
    String advice =
        "Check whether the readout pulse drives it or shifts its frequency; 'crosstalk' gives the"
            + " angle about Z.";
    return Optional.of(new Diagnosis(Diagnosis.Kind.ROTATION, qubits, evidence, advice));
  }

  private boolean isTurned(Gadget gadget, List<Resampled<DMatrixRMaj>> matrices, Pauli letter) {
    Finding.Estimate left = overlap(gadget, matrices, letter, letter);
    return left.value() < -SIGNIFICANT * left.standardError()
        || (left.value() < LITTLE_LEFT
            && LETTERS.stream()
                .filter(other -> other != letter)
                .map(other -> overlap(gadget, matrices, letter, other))
                .anyMatch(
                    moved ->
                        Math.abs(moved.value())
                            > MOST_MOVED + SIGNIFICANT * moved.standardError()));
  }

  /** How much of what should come out as one Pauli of the unmeasured qubit does so as another. */
  private Finding.Estimate overlap(
      Gadget gadget, List<Resampled<DMatrixRMaj>> matrices, Pauli wanted, Pauli found) {
    int idealRow = circuits.paulis().of(qubit -> qubit == 0 ? wanted : Pauli.I, 0, 0);
    int row = circuits.paulis().of(qubit -> qubit == 0 ? found : Pauli.I, 0, 0);
    return IntStream.range(0, matrices.size())
        .mapToObj(
            outcome -> {
              DMatrixRMaj ideal = new IdealOperations(circuits).matrix(gadget, outcome);
              DMatrixRMaj weights = CommonOps_DDRM.extractRow(ideal, idealRow, null);
              return matrices
                  .get(outcome)
                  .map(
                      draw ->
                          CommonOps_DDRM.dot(weights, CommonOps_DDRM.extractRow(draw, row, null)));
            })
        .reduce((one, other) -> one.with(other, Double::sum))
        .orElseThrow()
        .estimate(Double::doubleValue);
  }

  private Optional<Diagnosis> inFinalReadout(int place) {
    ReadoutTally tally = new ReadoutTally();
    for (int setting = 0; setting < circuits.perStage(); setting++) {
      OneQubitClifford preparation = circuits.preparation(circuits.stateOf(setting), place);
      if (preparation.image(Pauli.Z) == Pauli.Z
          && circuits.paulis().letter(circuits.basisOf(setting), place) == Pauli.Z) {
        tally.add(
            preparation.negates(Pauli.Z),
            Math.round(counts.shots(setting)),
            Math.round(counts.ones(setting, place)));
      }
    }
    return tally.diagnosis(qubits.get(place), ReadoutTally.FINAL);
  }

  private Optional<Diagnosis> midCircuit(int stage, int bit) {
    Gadget gadget = circuits.operations().get(stage - 1);
    double[] chances = new IdealOperations(circuits).chancesOfOne(gadget, bit);
    // By the number of halves in the ideal chance of a 1.
    double[] shots = new double[3];
    double[] ones = new double[3];
    for (int setting = circuits.setting(stage, 0, 0);
        setting < circuits.setting(stage + 1, 0, 0);
        setting++) {
      int halves = (int) Math.round(2 * chances[circuits.stateOf(setting)]);
      shots[halves] += counts.shots(setting);
      ones[halves] += counts.ones(setting, bit);
    }
    // No prepared state is opposite to + or i, so one outcome may follow only from the even ones.
    for (int missing : List.of(0, 2)) {
      int other = 2 - missing;
      if (shots[missing] == 0 && shots[other] > 0) {
        shots[missing] = Math.min(shots[1] / INFERENCE_COST, shots[other]) / 2;
        ones[missing] =
            shots[missing]
                * ReadoutTally.inferredShareOfOnes(ones[1] / shots[1], ones[other] / shots[other]);
      }
    }
    ReadoutTally tally = new ReadoutTally();
    tally.add(false, Math.round(shots[0]), Math.round(ones[0]));
    tally.add(true, Math.round(shots[2]), Math.round(ones[2]));
    return tally.diagnosis(qubits.get(gadget.unmeasuredQubits() + bit), ReadoutTally.MID_CIRCUIT);
  }
}
