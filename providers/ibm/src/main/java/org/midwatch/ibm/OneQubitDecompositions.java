package org.midwatch.ibm;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;

/**
 * Each one-qubit Clifford as IBM's sx and x pulses, with rz turns, which cost nothing, around them.
 */
final class OneQubitDecompositions {
  private static final OneQubitClifford SX = OneQubitClifford.SQRT_X;
  private static final Map<OneQubitClifford, List<Unitary>> TWO_SX =
      table(List.of(List.of(SX, SX)));
  private static final Map<OneQubitClifford, List<Unitary>> FEWEST =
      table(List.of(List.of(), List.of(SX), List.of(OneQubitClifford.X)));

  private OneQubitDecompositions() {}

  /** Exactly two sx pulses, even for the identity, so that noise does not depend on the twirl. */
  static void addUniform(OneQubitClifford gate, int qubit, Consumer<? super Unitary> out) {
    place(TWO_SX, gate, qubit, out);
  }

  /** One pulse, or none for a turn about Z. */
  static void addFewest(OneQubitClifford gate, int qubit, Consumer<? super Unitary> out) {
    place(FEWEST, gate, qubit, out);
  }

  private static void place(
      Map<OneQubitClifford, List<Unitary>> table,
      OneQubitClifford gate,
      int qubit,
      Consumer<? super Unitary> out) {
    for (Unitary step : Objects.requireNonNull(table.get(gate))) {
      out.accept(step.on(unused -> qubit));
    }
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
