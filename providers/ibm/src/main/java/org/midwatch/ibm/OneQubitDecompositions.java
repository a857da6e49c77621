package org.midwatch.ibm;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;

/**
 * Each one-qubit Clifford as IBM's sx and x pulses, with rz turns, which cost nothing, around them.
 */
final class OneQubitDecompositions {
  private static final int UNIFORM_TURNS = 3;
  private static final OneQubitClifford SX = OneQubitClifford.SQRT_X;
  private static final List<byte[]> TWO_SX =
      table(List.of(List.of(SX, SX))).values().stream()
          .map(OneQubitDecompositions::turnsOf)
          .toList();
  private static final Map<OneQubitClifford, List<Unitary>> FEWEST =
      table(List.of(List.of(), List.of(SX), List.of(OneQubitClifford.X)));

  private OneQubitDecompositions() {}

  /**
   * A free gate's place: exactly two sx pulses, even for the identity, so that noise does not
   * depend on the twirl, and a turn before, between and after them.
   */
  static List<Operation> uniform(int qubit) {
    VirtualZ turn = new VirtualZ(0, qubit);
    Gate pulse = new Gate(SX, qubit);
    return List.of(turn, pulse, turn, pulse, turn);
  }

  /** Writes the three angles that make {@link #uniform} this gate, in quarter turns. */
  static void writeTurns(OneQubitClifford gate, byte[] row, int firstColumn) {
    System.arraycopy(TWO_SX.get(gate.ordinal()), 0, row, firstColumn, UNIFORM_TURNS);
  }

  /** One pulse, or none for a turn about Z. */
  static void addFewest(OneQubitClifford gate, int qubit, Consumer<? super Unitary> out) {
    for (Unitary step : Objects.requireNonNull(FEWEST.get(gate))) {
      out.accept(step.on(unused -> qubit));
    }
  }

  private static byte[] turnsOf(List<Unitary> steps) {
    byte[] turns = new byte[UNIFORM_TURNS];
    int pulses = 0;
    for (Unitary step : steps) {
      if (step instanceof VirtualZ turn) {
        turns[pulses] = (byte) turn.quarterTurns();
      } else {
        pulses++;
      }
    }
    return turns;
  }

  /** Tries every turn around each train of pulses, and keeps the shortest way to each Clifford. */
  private static Map<OneQubitClifford, List<Unitary>> table(List<List<OneQubitClifford>> trains) {
    Map<OneQubitClifford, List<Unitary>> table = new EnumMap<>(OneQubitClifford.class);
    for (List<OneQubitClifford> train : trains) {
      for (int turns = 0; turns < 4 << (2 * train.size()); turns++) {
        List<Unitary> steps = new ArrayList<>();
        OneQubitClifford product = OneQubitClifford.I;
        for (int slot = 0; slot <= train.size(); slot++) {
          VirtualZ turn = new VirtualZ(turns >> (2 * slot), 0);
          if (turn.quarterTurns() != 0) {
            steps.add(turn);
            product = product.then(turn.clifford());
          }
          if (slot < train.size()) {
            steps.add(new Gate(train.get(slot), 0));
            product = product.then(train.get(slot));
          }
        }
        table.merge(product, steps, (known, other) -> other.size() < known.size() ? other : known);
      }
    }
    return table;
  }
}
