package org.midwatch.simulator.internal.frames;

import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.errors.RareErrorIterator;
import org.midwatch.simulator.internal.errors.SplitMix64;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Sampler;
import org.midwatch.simulator.internal.program.Step;

/** Runs every shot on a tableau of its own: slow, but right for any conditional Clifford. */
public record TableauSampler(NoisyCircuit circuit) implements Sampler {
  @Override
  public int bits() {
    return circuit.bits();
  }

  @Override
  public int chunkShots() {
    return 4 * Long.SIZE;
  }

  @Override
  public long[][] chunk(int shots, long seed) {
    long[][] rows = new long[circuit.bits()][ShotTable.wordsFor(shots)];
    SplitMix64 random = new SplitMix64(seed);
    RareErrorIterator drawn = new RareErrorIterator(1, random);
    for (int shot = 0; shot < shots; shot++) {
      Tableau state = new Tableau(circuit.qubits());
      boolean[] record = new boolean[circuit.allBits()];
      for (Step step : circuit.steps()) {
        if (step instanceof Step.Ideal ideal) {
          run(ideal.operation(), state, record, random);
        } else if (step instanceof Step.Fault fault
            && drawn.draw(fault.errors())
            && holds(fault.guard(), record)) {
          flip(fault.targets(), drawn.pattern(0), state, record);
        }
      }
      for (int bit = 0; bit < rows.length; bit++) {
        rows[bit][shot / Long.SIZE] |= (record[bit] ? 1L : 0L) << shot;
      }
    }
    return rows;
  }

  private static void run(Operation operation, Tableau state, boolean[] record, SplitMix64 random) {
    if (operation instanceof Operation.Unitary gate) {
      RowOperations.apply(gate, state);
    } else if (operation instanceof Operation.Measure measure) {
      record[measure.bit()] = state.measure(measure.qubit(), random.bits() < 0);
    } else if (operation instanceof Operation.Reset reset) {
      state.reset(reset.qubit(), random.bits() < 0);
    } else if (operation instanceof Operation.Conditional conditional
        && holds(conditional.condition(), record)) {
      RowOperations.apply(conditional.gate(), state);
    }
  }

  private static boolean holds(@Nullable Condition condition, boolean[] record) {
    return condition == null || condition.holds(bit -> record[bit]);
  }

  private static void flip(int[] targets, long pattern, Tableau state, boolean[] record) {
    for (int index = 0; index < targets.length; index++) {
      if ((pattern >>> index & 1) == 0) {
        continue;
      }
      if (FaultTargets.isBit(targets[index])) {
        record[FaultTargets.bitOf(targets[index])] ^= true;
      } else {
        state.flip(targets[index]);
      }
    }
  }
}
