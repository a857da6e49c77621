package org.midwatch.simulator;

import java.util.Set;
import java.util.function.IntFunction;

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
    return new Injector() {
      @Override
      public void before(Statement statement) {
        if (statement.midCircuit()) {
          int qubit = statement.operation().qubits().get(0);
          if (replaced.contains(qubit)) {
            jumps.flip(qubit, beforeReading.apply(qubit), null);
          } else {
            jumps.flipBeforeMeasurement(qubit, beforeReading.apply(qubit));
          }
        }
      }

      @Override
      public void after(Statement statement) {
        if (statement.midCircuit()) {
          int qubit = statement.operation().qubits().get(0);
          jumps.flip(qubit, afterReading.apply(qubit), null);
        }
      }
    };
  }
}
