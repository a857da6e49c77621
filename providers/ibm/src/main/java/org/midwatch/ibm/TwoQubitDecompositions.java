package org.midwatch.ibm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/**
 * Each two-qubit Clifford but SWAP as one native gate between changes of basis, on qubits 0 and 1.
 */
final class TwoQubitDecompositions {
  private static final Map<Key, List<Unitary>> KNOWN = new ConcurrentHashMap<>();
  private static final List<Basis> BASES =
      Stream.of(OneQubitClifford.values())
          .flatMap(
              first -> Stream.of(OneQubitClifford.values()).map(second -> new Basis(first, second)))
          .toList();
  private static final Map<Clifford, Basis> BY_ACTION =
      BASES.stream().collect(Collectors.toMap(Basis::action, basis -> basis));

  private record Key(TwoQubitClifford wanted, PairGate nativeGate) {}

  private record Basis(OneQubitClifford first, OneQubitClifford second) {
    Clifford action() {
      return Clifford.identity(2).then(first, 0).then(second, 1);
    }

    void addTo(List<Unitary> steps) {
      OneQubitDecompositions.addFewest(first, 0, steps::add);
      OneQubitDecompositions.addFewest(second, 1, steps::add);
    }
  }

  private TwoQubitDecompositions() {}

  /**
   * The steps with the fewest pulses, worked out once and the same in every process.
   *
   * @param reversed whether the native gate takes qubit 1 as its first operand
   */
  static List<Unitary> of(TwoQubitClifford wanted, TwoQubitClifford offered, boolean reversed) {
    return KNOWN.computeIfAbsent(
        new Key(wanted, new PairGate(offered, reversed ? 1 : 0, reversed ? 0 : 1)),
        TwoQubitDecompositions::cheapest);
  }

  private static List<Unitary> cheapest(Key key) {
    Clifford wanted = Clifford.identity(2).then(key.wanted(), 0, 1);
    List<List<Unitary>> recipes = new ArrayList<>();
    for (Basis before : BASES) {
      Basis after =
          BY_ACTION.get(key.nativeGate().appendTo(before.action()).inverse().then(wanted));
      if (after != null) {
        List<Unitary> steps = new ArrayList<>();
        before.addTo(steps);
        steps.add(key.nativeGate());
        after.addTo(steps);
        recipes.add(List.copyOf(steps));
      }
    }
    return Collections.min(
        recipes,
        Comparator.comparingLong(
                (List<Unitary> steps) -> steps.stream().filter(Gate.class::isInstance).count())
            .thenComparingInt(List::size));
  }
}
