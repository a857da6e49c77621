package org.midwatch.python;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Tells from a job's shots that a backend measured only at the end, which its target need not say.
 * A qubit's earlier bits then all copy its last, or are all 0, whatever pulses lay between them.
 */
final class DeferredMeasurements {
  // Each of so many flips would have to be undone by chance.
  private static final int FEWEST_FLIPS = 24;

  private int flips;
  private boolean allCopies = true;
  private boolean allZero = true;
  private boolean lastReadZero;
  private boolean lastReadOne;

  void add(Circuit circuit, ShotTable shots) {
    Map<Integer, List<Integer>> bitsByQubit = new HashMap<>();
    Set<Integer> pulsed = new HashSet<>();
    for (Operation operation : circuit.operations().toList()) {
      if (operation instanceof Operation.Gate gate
          && (gate.clifford().image(Pauli.Z) != Pauli.Z || gate.clifford().negates(Pauli.Z))) {
        pulsed.add(gate.qubit());
      } else if (operation instanceof Operation.Measure measure) {
        List<Integer> bits =
            bitsByQubit.computeIfAbsent(measure.qubit(), unused -> new ArrayList<>());
        flips += pulsed.remove(measure.qubit()) && !bits.isEmpty() ? 1 : 0;
        bits.add(measure.bit());
      }
    }
    for (List<Integer> bits : bitsByQubit.values()) {
      int last = bits.get(bits.size() - 1);
      for (int bit : bits.subList(0, bits.size() - 1)) {
        allCopies &= shots.countOdd(bit, last) == 0;
        allZero &= shots.countOdd(bit) == 0;
        lastReadZero |= shots.countOdd(last) < shots.shots();
        lastReadOne |= shots.countOdd(last) > 0;
      }
    }
  }

  /** A qubit that is stuck also copies itself, but its last bit never changes. */
  boolean areShown() {
    return flips >= FEWEST_FLIPS && (allCopies || allZero) && lastReadZero && lastReadOne;
  }
}
