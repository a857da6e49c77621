package org.midwatch.simulator.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.provider.Template;

/**
 * A template with its noise written out once for all its rows. That is exact, since a turn about Z
 * takes no time and no noise depends on it.
 */
public final class NoisyTemplate {
  private final NoisyCircuit shared;
  private final List<Step> turns = new ArrayList<>();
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
    for (int index = 0; index < 4 * shared.qubits(); index++) {
      turns.add(new Step.Ideal(new Operation.VirtualZ(index % 4, index / 4)));
    }
  }

  public NoisyCircuit bind(String name, Template.Row row) {
    List<Step> steps = new ArrayList<>(turnedQubits.length);
    int column = 0;
    for (int index = 0; index < turnedQubits.length; index++) {
      if (turnedQubits[index] < 0) {
        steps.add(shared.steps().get(index));
      } else {
        int quarterTurns = row.quarterTurns(column++);
        if (quarterTurns != 0) {
          steps.add(turns.get(4 * turnedQubits[index] + quarterTurns));
        }
      }
    }
    return new NoisyCircuit(
        name,
        shared.physicalQubits(),
        shared.bits(),
        shared.hiddenBits(),
        steps,
        shared.suitsFrames());
  }
}
