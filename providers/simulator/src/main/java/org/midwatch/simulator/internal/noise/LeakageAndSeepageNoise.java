package org.midwatch.simulator.internal.noise;

import java.util.function.IntFunction;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/**
 * At the end of a mid-circuit measurement, a qubit may leak with a chance that depends on its
 * level, and one that had leaked before may come back as 1.
 *
 * @param readsZero the chance that a leaked qubit reads 0, before any readout error
 */
record LeakageAndSeepageNoise(
    IntFunction<JumpRates> leakage, RateNoise.PerQubit seepage, RateNoise.PerQubit readsZero)
    implements Noise {
  private static final JumpRates TO_ONE = new JumpRates(1, 0);

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new LeakageInjector(circuit);
  }

  private final class LeakageInjector extends LeakedQubits {
    private final NoisyCircuit.Builder circuit;
    private final LevelJumps jumps;
    private final RepeatedSteps collapsed;
    private final int returningBit;
    private final Condition returning;

    LeakageInjector(NoisyCircuit.Builder circuit) {
      super(circuit);
      this.circuit = circuit;
      jumps = new LevelJumps(circuit);
      collapsed = new RepeatedSteps(circuit, this::leakOrSeep);
      returningBit = circuit.hiddenBit();
      returning = Condition.bitIs(returningBit, true);
      circuit.beforeJointChannels(this::mixIfLeaked);
    }

    @Override
    public void after(Statement statement) {
      super.after(statement);
      if (statement.operation() instanceof Operation.Measure measure
          && mayBeLeaked(measure.qubit())
          && !readsZero.on(measure.qubit()).isZero()) {
        circuit.faultIf(
            Condition.bitIs(flag(measure.qubit()), true),
            readsZero.on(measure.qubit()),
            FaultTargets.bit(measure.bit()));
      }
    }

    @Override
    public void endMeasurement(int qubit) {
      if (leakage.apply(qubit).isZero()) {
        return;
      }
      if (circuit.isCollapsed(qubit)) {
        collapsed.add(qubit);
      } else {
        leakOrSeep(qubit);
      }
    }

    private void leakOrSeep(int qubit) {
      // The flag stays set until the leaks are drawn, so no shot goes both ways at once.
      boolean seeps = !seepage.on(qubit).isZero();
      int flag = flag(qubit);
      if (seeps) {
        circuit.faultIf(
            Condition.bitIs(flag, true), seepage.on(qubit), FaultTargets.bit(returningBit));
      }
      jumps.setFlag(qubit, leakage.apply(qubit), flag);
      if (seeps) {
        jumps.flip(qubit, TO_ONE, returning);
        circuit.faultIf(
            returning, ErrorTable.CERTAIN, FaultTargets.bit(flag), FaultTargets.bit(returningBit));
      }
    }
  }
}
