package org.midwatch.circuit.pauli;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.RandomCircuits;
import org.midwatch.internal.gates.EulerAngles;
import org.midwatch.testing.StateVector;

class CliffordTest {
  @Property(seed = "1", tries = 300)
  void conjugationAgreesWithMatricesSignIncluded(@ForAll long seed) {
    Random random = new Random(seed);
    PauliString pauli = randomPauli(random, 3);
    StateVector state = StateVector.random(3, seed);
    StateVector pauliFirst = state.pauli(letters(pauli));
    Clifford clifford = Clifford.identity(3);
    for (int count = 0; count < 8; count++) {
      Unitary gate = RandomCircuits.gate(random, 3);
      clifford = gate.appendTo(clifford);
      state = apply(gate, state);
      pauliFirst = apply(gate, pauliFirst);
    }
    PauliString image = clifford.apply(pauli);
    assertThat(pauliFirst.inner(state.pauli(letters(image))).getReal())
        .isCloseTo(image.isNegative() ? -1 : 1, within(1e-9));
  }

  @Property(seed = "2", tries = 200)
  void productsHaveThePhaseOfTheMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    PauliString left = randomPauli(random, 3);
    PauliString right = randomPauli(random, 3);
    PauliString product = left.times(right);
    StateVector state = StateVector.random(3, seed);
    Complex phase =
        state.pauli(letters(product)).inner(state.pauli(letters(right)).pauli(letters(left)));
    assertThat(phase.subtract(Complex.I.pow(product.phase())).abs()).isLessThan(1e-9);
    assertThat(left.commutesWith(right)).isEqualTo(product.equals(right.times(left)));
  }

  @Property(seed = "3", tries = 4)
  void aWideCliffordTimesItsInverseIsTheIdentity(@ForAll long seed) {
    Random random = new Random(seed);
    Clifford clifford = Clifford.identity(200);
    for (int count = 0; count < 1000; count++) {
      clifford = RandomCircuits.gate(random, 200).appendTo(clifford);
    }
    assertThat(clifford.then(clifford.inverse())).isEqualTo(Clifford.identity(200));
  }

  @Test
  void theTwentyFourFormAGroup() {
    for (OneQubitClifford first : OneQubitClifford.values()) {
      assertThat(first.inverse().then(first)).isEqualTo(OneQubitClifford.I);
      for (OneQubitClifford second : OneQubitClifford.values()) {
        assertThat(Clifford.identity(1).then(first.then(second), 0))
            .isEqualTo(Clifford.identity(1).then(first, 0).then(second, 0));
      }
    }
  }

  private static PauliString randomPauli(Random random, int qubits) {
    return PauliString.of(qubits, qubit -> Pauli.ofOrdinal(random.nextInt(4)));
  }

  private static String letters(PauliString pauli) {
    return pauli.unsigned().toString().substring(1);
  }

  private static StateVector apply(Unitary gate, StateVector state) {
    if (gate instanceof VirtualZ turn) {
      return state.u(0, 0, turn.quarterTurns() * PI / 2, turn.qubit());
    }
    if (gate instanceof Gate single) {
      EulerAngles angles = EulerAngles.of(single.clifford());
      return state.u(angles.theta(), angles.phi(), angles.lambda(), single.qubit());
    }
    PairGate pair = (PairGate) gate;
    return state.pair(pair.clifford().name(), pair.first(), pair.second());
  }
}
