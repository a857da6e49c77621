package org.midwatch.simulator.internal.noise;

import org.midwatch.circuit.Condition;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/** After a mid-circuit measurement, its qubit may leak for the rest of the shot. */
record LeakageNoise(RateNoise.PerQubit leaks) implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new LeakedQubits(circuit) {
      @Override
      public void after(Statement statement) {
        super.after(statement);
        int qubit = statement.operation().qubits().get(0);
        if (statement.midCircuit() && !leaks.on(qubit).isZero()) {
          int flag = flag(qubit);
          circuit.faultIf(Condition.bitIs(flag, false), leaks.on(qubit), FaultTargets.bit(flag));
        }
      }
    };
  }
}
