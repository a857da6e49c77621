package org.midwatch.simulator.internal.noise;

import java.util.List;
import org.midwatch.simulator.internal.errors.ErrorTable;

/**
 * A joint table of the errors (P, a, b) of a mid-circuit measurement: X^a, measure, X^b, P.
 *
 * @param errors on X and Z of each spectator, then two targets for each measured qubit: its outcome
 *     (flipped by a) and the state that it is left in (flipped by a + b)
 */
public record PauliInstrument(List<Integer> measured, List<Integer> spectators, ErrorTable errors) {
  int targetCount() {
    return 2 * (spectators.size() + measured.size());
  }

  /** The target that is the outcome of a measured qubit. Its state is the next one. */
  int outcomeTarget(int qubit) {
    return 2 * (spectators.size() + measured.indexOf(qubit));
  }
}
