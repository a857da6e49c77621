package org.midwatch.science.internal.protocols.crosstalk;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;

/**
 * One qubit's gates in a circuit: one before each round, and one before the readout.
 *
 * @param flipped whether the Pauli that is read has the value +1 when the qubit reads 1
 */
record QubitGates(List<OneQubitClifford> gates, boolean flipped) {

  /** A source stays along Z, so that it is in the same state whether or not it is measured. */
  static QubitGates source(boolean startsInOne, int depth, Random random) {
    return held(Pauli.Z, Pauli.of(startsInOne, random.nextBoolean()), depth, random);
  }

  /** An eigenstate of the basis, with a random Pauli in every gap. */
  static QubitGates twirled(Pauli basis, int depth, Random random) {
    return held(basis, anyPauli(random), depth, random);
  }

  /**
   * From X to the basis, with random quarter turns about Z that are undone at the end. They keep a
   * phase, and average away whatever treats X and Y differently.
   */
  static QubitGates ramsey(Pauli basis, int depth, Random random) {
    List<OneQubitClifford> gates = new ArrayList<>();
    int turns = 0;
    for (int round = 0; round < depth; round++) {
      int turn = random.nextInt(4);
      turns += turn;
      gates.add(OneQubitClifford.aboutZ(turn));
    }
    gates.set(0, OneQubitClifford.mapping(Pauli.Z, Pauli.X, false).then(gates.get(0)));
    boolean flipped = random.nextBoolean();
    gates.add(
        OneQubitClifford.aboutZ(-turns).then(OneQubitClifford.mapping(basis, Pauli.Z, flipped)));
    return new QubitGates(gates, flipped);
  }

  private static QubitGates held(Pauli basis, Pauli first, int depth, Random random) {
    OneQubitClifford intoBasis = OneQubitClifford.mapping(Pauli.Z, basis, false);
    List<OneQubitClifford> gates = new ArrayList<>();
    boolean flipped = false;
    for (int round = 0; round <= depth; round++) {
      Pauli twirl = round == 0 ? first : anyPauli(random);
      flipped ^= !twirl.commutesWith(basis);
      gates.add(OneQubitClifford.of(twirl));
    }
    gates.set(0, intoBasis.then(gates.get(0)));
    gates.set(depth, gates.get(depth).then(intoBasis.inverse()));
    return new QubitGates(gates, flipped);
  }

  private static Pauli anyPauli(Random random) {
    return Pauli.ofOrdinal(random.nextInt(4));
  }
}
