package org.midwatch.simulator;

import org.midwatch.circuit.Condition;

/** After a mid-circuit measurement, its qubit may leak for the rest of the shot. */
record LeakageNoise(RateNoise.PerQubit leaks) implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new LeakedQubits(circuit) {
      @Override
      public void after(Statement statement) {
        super.after(statement);
        int qubit = statement.operation().qubits().get(0);
        if (statement.midCircuit() && !leaks.on(qubit).isSilent()) {
          int flag = flag(qubit);
          circuit.faultIf(Condition.bitIs(flag, false), leaks.on(qubit), Targets.bit(flag));
        }
      }
    };
  }
}
