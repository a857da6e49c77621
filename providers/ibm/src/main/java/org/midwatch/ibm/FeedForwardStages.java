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
final class FeedForwardStages {
  private FeedForwardStages() {}

  /** Operations that wait for none of each other's outcomes. */
  record Stage(List<Operation> operations, boolean afterBarrier) {}

  /** No stage is empty. */
  static List<Stage> of(Circuit circuit) {
    List<Stage> stages = new ArrayList<>();
    for (Layer layer : circuit.layers()) {
      List<Operation> rest = layer.operations();
      // In a layer with delays, a barrier would hold feed-forward until the longest had ended.
      boolean timed = rest.stream().anyMatch(Operation.Delay.class::isInstance);
      boolean afterBarrier = true;
      while (hasCondition(rest)) {
        List<Operation> first = new ArrayList<>();
        rest = takeReady(rest, first);
        stages.add(new Stage(first, afterBarrier));
        afterBarrier = !timed;
      }
      if (!rest.isEmpty()) {
        stages.add(new Stage(rest, afterBarrier));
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
