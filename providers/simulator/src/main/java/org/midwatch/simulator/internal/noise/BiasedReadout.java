package org.midwatch.simulator.internal.noise;

import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/** Wrong outcomes whose chance depends on the outcome. They change the record alone. */
record BiasedReadout(boolean midCircuit, RateNoise.PerQubit zeroAsOne, RateNoise.PerQubit oneAsZero)
    implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new Injector() {
      @Override
      public void after(Statement statement) {
        if (statement.operation() instanceof Operation.Measure measure
            && statement.midCircuit() == midCircuit) {
          int outcome = FaultTargets.bit(measure.bit());
          // A copy, or the second fault could undo the first.
          int copy = circuit.hiddenBit();
          circuit.faultIf(
              Condition.bitIs(measure.bit(), true), ErrorTable.CERTAIN, FaultTargets.bit(copy));
          circuit.faultIf(Condition.bitIs(copy, false), zeroAsOne.on(measure.qubit()), outcome);
          circuit.faultIf(Condition.bitIs(copy, true), oneAsZero.on(measure.qubit()), outcome);
        }
      }
    };
  }
}
