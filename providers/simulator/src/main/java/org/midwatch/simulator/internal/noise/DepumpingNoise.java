package org.midwatch.simulator.internal.noise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.errors.Matrix;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/**
 * Stray light from the measurement or reset of one ion scatters off another if that is bright,
 * which leaves it in |1⟩ or one of two leaked levels with equal chances (Gaebler et al., Phys. Rev.
 * A 104, 062440).
 */
record DepumpingNoise(List<StrayLight> lights) implements Noise {
  /** The scattering rate γ that each spectator suffers when one of the sources is lit. */
  record StrayLight(IntPredicate sources, IntToDoubleFunction rates) {}

  /** What one exposure does to an ion that is leaked, and then to one that is not. */
  private record Exposure(Kraus ifLeaked, Kraus otherwise) {
    static Exposure of(double rate) {
      double third = -StrictMath.expm1(-3 * rate) / 3;
      // More than a third come back, since the second step sends some of them out again.
      double back = Math.min(1, third / (1 - 2 * third));
      return new Exposure(
          new Kraus(
              List.of(
                  new Kraus.Branch(Matrix.IDENTITY.times(Math.sqrt(1 - back), 0), 1),
                  new Kraus.Branch(Matrix.real(0, 0, Math.sqrt(back), 0), 0),
                  new Kraus.Branch(Matrix.real(0, 0, 0, Math.sqrt(back)), 0))),
          new Kraus(
              List.of(
                  new Kraus.Branch(Matrix.real(1, 0, 0, StrictMath.exp(-1.5 * rate)), 0),
                  new Kraus.Branch(Matrix.real(0, 0, 0, Math.sqrt(third)), 0),
                  new Kraus.Branch(Matrix.real(0, 0, 0, Math.sqrt(2 * third)), 1))));
    }
  }

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    Map<Double, Exposure> exposures = new HashMap<>();
    return new LeakedQubits(circuit) {
      @Override
      public void after(Statement statement) {
        super.after(statement);
        int source = statement.operation().qubits().get(0);
        boolean reset = statement.operation() instanceof Operation.Reset;
        if (reset && mayBeLeaked(source)) {
          circuit.faultIf(
              Condition.bitIs(flag(source), true),
              ErrorTable.CERTAIN,
              FaultTargets.bit(flag(source)));
        }
        if (reset || statement.midCircuit()) {
          circuit.program().usedQubits().forEach(ion -> expose(ion, rate(source, ion)));
        }
      }

      private void expose(int ion, double rate) {
        if (rate > 0) {
          Exposure exposure = exposures.computeIfAbsent(rate, Exposure::of);
          Condition leaked = Condition.bitIs(flag(ion), true);
          circuit.channel(exposure.ifLeaked(), List.of(ion), leaked.bits(), leaked);
          circuit.channel(exposure.otherwise(), List.of(ion), leaked.bits(), leaked.opposite());
        }
      }
    };
  }

  private double rate(int source, int ion) {
    double rate = 0;
    for (StrayLight light : lights) {
      if (source != ion && light.sources().test(source)) {
        rate += light.rates().applyAsDouble(ion);
      }
    }
    return rate;
  }
}
