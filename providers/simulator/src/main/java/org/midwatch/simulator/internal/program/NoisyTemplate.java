package org.midwatch.simulator.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.provider.Template;

/**
 * A template with its noise written out once for all its rows. That is exact, since a turn about Z
 * takes no time and no noise depends on it.
 */
public final class NoisyTemplate {
  private final NoisyCircuit shared;
  private final Step[] steps;
  private final Step[] turns;
  // The qubit of each step that is a column, and -1 for the others.
  private final int[] turnedQubits;

  public NoisyTemplate(NoisyCircuit shared) {
    this.shared = shared;
    turnedQubits =
        shared.steps().stream()
            .mapToInt(
                step ->
                    step instanceof Step.Ideal ideal
                            && ideal.operation() instanceof Operation.VirtualZ turn
                        ? turn.qubit()
                        : -1)
            .toArray();
    steps = shared.steps().toArray(new Step[0]);
    turns = new Step[4 * shared.qubits()];
    Arrays.setAll(turns, index -> new Step.Ideal(new Operation.VirtualZ(index % 4, index / 4)));
  }

  public NoisyCircuit bind(String name, Template.Row row) {
    List<Step> bound = new ArrayList<>(turnedQubits.length);
    int column = 0;
    for (int index = 0; index < turnedQubits.length; index++) {
      if (turnedQubits[index] < 0) {
        bound.add(steps[index]);
      } else {
        int quarterTurns = row.quarterTurns(column++);
        if (quarterTurns != 0) {
          bound.add(turns[4 * turnedQubits[index] + quarterTurns]);
        }
      }
    }
    return new NoisyCircuit(
        name,
        shared.physicalQubits(),
        shared.bits(),
        shared.hiddenBits(),
        bound,
        shared.suitsFrames());
  }
}
