package org.midwatch.simulator.internal.noise;

import java.util.Set;
import java.util.function.IntFunction;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/**
 * Decay just before the reading of a mid-circuit measurement, and decay or excitation just after.
 *
 * @param replaced the qubits that Kraus operators measure, and so may not collapse
 */
record ReadoutDecayNoise(
    IntFunction<JumpRates> beforeReading,
    IntFunction<JumpRates> afterReading,
    Set<Integer> replaced)
    implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    LevelJumps jumps = new LevelJumps(circuit);
    RepeatedSteps collapsing =
        new RepeatedSteps(
            circuit, qubit -> jumps.flipBeforeMeasurement(qubit, beforeReading.apply(qubit)));
    RepeatedSteps collapsed =
        new RepeatedSteps(circuit, qubit -> jumps.flip(qubit, afterReading.apply(qubit), null));
    return new Injector() {
      @Override
      public void before(Statement statement) {
        if (statement.midCircuit()) {
          int qubit = statement.measuredQubit();
          if (replaced.contains(qubit)) {
            jumps.flip(qubit, beforeReading.apply(qubit), null);
          } else {
            collapsing.add(qubit);
          }
        }
      }

      @Override
      public void after(Statement statement) {
        if (statement.midCircuit()) {
          int qubit = statement.measuredQubit();
          if (circuit.isCollapsed(qubit)) {
            collapsed.add(qubit);
          } else {
            jumps.flip(qubit, afterReading.apply(qubit), null);
          }
        }
      }
    };
  }
}
