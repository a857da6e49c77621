package org.midwatch.simulator;

import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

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
          int outcome = Targets.bit(measure.bit());
          // A copy, or the second fault could undo the first.
          int copy = circuit.hiddenBit();
          circuit.faultIf(
              Condition.bitIs(measure.bit(), true), ErrorTable.CERTAIN, Targets.bit(copy));
          circuit.faultIf(Condition.bitIs(copy, false), zeroAsOne.on(measure.qubit()), outcome);
          circuit.faultIf(Condition.bitIs(copy, true), oneAsZero.on(measure.qubit()), outcome);
        }
      }
    };
  }
}
