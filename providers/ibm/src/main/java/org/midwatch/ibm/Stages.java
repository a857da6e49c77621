package org.midwatch.ibm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Measure;

/**
 * Cuts layers so that no condition tests a bit of its own layer. A spectator's wait for a
 * measurement then comes before its feed-forward, and is not made a second time after it.
 */
final class Stages {
  private Stages() {}

  /** The circuit's operations between barriers, with no stage empty. */
  static List<List<Operation>> of(Circuit circuit) {
    List<List<Operation>> stages = new ArrayList<>();
    for (Layer layer : circuit.layers()) {
      List<Operation> rest = layer.operations();
      while (hasCondition(rest)) {
        List<Operation> first = new ArrayList<>();
        rest = takeReady(rest, first);
        stages.add(first);
      }
      if (!rest.isEmpty()) {
        stages.add(rest);
      }
    }
    return stages;
  }

  private static boolean hasCondition(List<Operation> operations) {
    return operations.stream().anyMatch(Conditional.class::isInstance);
  }

  /** Moves to {@code ready} what waits for none of these measurements, and returns the rest. */
  private static List<Operation> takeReady(List<Operation> operations, List<Operation> ready) {
    List<Operation> later = new ArrayList<>();
    Set<Integer> freshBits = new HashSet<>();
    Set<Integer> heldQubits = new HashSet<>();
    for (Operation operation : operations) {
      if (!Collections.disjoint(heldQubits, operation.qubits())
          || (operation instanceof Conditional conditional
              && !Collections.disjoint(freshBits, conditional.condition().bits()))) {
        later.add(operation);
        heldQubits.addAll(operation.qubits());
      } else {
        ready.add(operation);
      }
      if (operation instanceof Measure measure) {
        freshBits.add(measure.bit());
      }
    }
    return later;
  }
}
