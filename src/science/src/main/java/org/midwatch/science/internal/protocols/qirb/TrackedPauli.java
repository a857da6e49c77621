package org.midwatch.science.internal.protocols.qirb;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.science.internal.protocols.qirb.MeasurementVariant.AfterMeasurement;

/**
 * Writes one site's gates while it follows a random Pauli through them. At every step, that Pauli
 * times the parity of the noted bits has a known sign. No variant changes what is drawn.
 */
final class TrackedPauli {
  private static final int CLIFFORDS = OneQubitClifford.values().length;
  private static final List<List<OneQubitClifford>> TOWARDS_Z =
      Arrays.stream(Pauli.values())
          .map(
              letter ->
                  Arrays.stream(OneQubitClifford.values())
                      .filter(gate -> !gate.image(letter).hasX())
                      .toList())
          .toList();

  private final List<Integer> qubits;
  private final AfterMeasurement after;
  private final Random random;
  private final Pauli[] letters;
  private final SignedBits parity;
  private int oneQubitGates;
  private int cnots;
  private int measurements;

  TrackedPauli(List<Integer> qubits, AfterMeasurement after, Random random) {
    this.qubits = qubits;
    this.after = after;
    this.random = random;
    parity = new SignedBits(qubits.size());
    letters = new Pauli[qubits.size()];
    Arrays.setAll(letters, place -> freshLetter());
  }

  /** A random Clifford on every qubit, among those that make ready the ones to be measured. */
  void dress(IntPredicate measuredNext, List<Operation> out) {
    for (int place = 0; place < letters.length; place++) {
      List<OneQubitClifford> ready = TOWARDS_Z.get(letters[place].ordinal());
      turn(
          place,
          measuredNext.test(place) ? ready.get(random.nextInt(ready.size())) : anyClifford(),
          out);
    }
  }

  void apply(
      CoreLayer layer, IntSupplier nextBit, List<Operation> out, List<Operation> feedForward) {
    for (int place = 0; place < letters.length; place++) {
      if (layer.measures(place)) {
        measureAndRestart(place, nextBit.getAsInt(), out, feedForward);
      } else if (layer.isControl(place)) {
        cnot(place, layer.partner(place), out);
      } else if (!layer.isInCnot(place)) {
        turn(place, anyClifford(), out);
      }
    }
  }

  ExpectedParity readOut(IntSupplier nextBit, List<Operation> out) {
    for (int place = 0; place < letters.length; place++) {
      int bit = nextBit.getAsInt();
      out.add(new Operation.Measure(qubits.get(place), bit));
      if (letters[place] == Pauli.Z) {
        parity.add(place, bit);
      }
    }
    // The first and last layers of gates are part of SPAM.
    return new ExpectedParity(
        parity.factors(), oneQubitGates - 2 * letters.length, cnots, measurements);
  }

  private void measureAndRestart(
      int place, int bit, List<Operation> out, List<Operation> feedForward) {
    int qubit = qubits.get(place);
    Pauli fresh = freshLetter();
    out.add(new Operation.Measure(qubit, bit));
    measurements++;
    if (after == AfterMeasurement.RESET) {
      out.add(new Operation.Reset(qubit));
    } else if (after == AfterMeasurement.FEED_FORWARD) {
      feedForward.add(
          new Operation.Conditional(
              Condition.bitIs(bit, true), new Operation.Gate(OneQubitClifford.X, qubit)));
    }
    // A qubit that is left alone starts its fresh Z with the sign of the outcome.
    if ((letters[place] == Pauli.Z) != (after == AfterMeasurement.NOTHING && fresh == Pauli.Z)) {
      parity.add(place, bit);
    }
    letters[place] = fresh;
  }

  private void cnot(int control, int target, List<Operation> out) {
    PauliString image = TwoQubitClifford.CX.image(letters[control], letters[target]);
    letters[control] = image.at(0);
    letters[target] = image.at(1);
    parity.negateIf(control, image.isNegative());
    parity.join(control, target);
    cnots++;
    out.add(new Operation.PairGate(TwoQubitClifford.CX, qubits.get(control), qubits.get(target)));
  }

  private void turn(int place, OneQubitClifford gate, List<Operation> out) {
    parity.negateIf(place, gate.negates(letters[place]));
    letters[place] = gate.image(letters[place]);
    oneQubitGates++;
    out.add(new Operation.Gate(gate, qubits.get(place)));
  }

  private OneQubitClifford anyClifford() {
    return OneQubitClifford.ofOrdinal(random.nextInt(CLIFFORDS));
  }

  // The random Clifford that follows makes this a uniformly random one of the four.
  private Pauli freshLetter() {
    return random.nextInt(4) == 0 ? Pauli.I : Pauli.Z;
  }
}
