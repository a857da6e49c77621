package org.midwatch.simulator;

import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.shots.ShotTable;

/** Runs every shot on a tableau of its own: slow, but right for any conditional Clifford. */
record TableauSampler(NoisyCircuit circuit) implements Sampler {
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
    Dice dice = new Dice(seed);
    Strikes strikes = new Strikes(1, dice);
    for (int shot = 0; shot < shots; shot++) {
      Tableau state = new Tableau(circuit.qubits());
      boolean[] record = new boolean[circuit.allBits()];
      for (Step step : circuit.steps()) {
        if (step instanceof Step.Ideal ideal) {
          run(ideal.operation(), state, record, dice);
        } else if (step instanceof Step.Fault fault
            && strikes.draw(fault.errors())
            && holds(fault.guard(), record)) {
          flip(fault.targets(), strikes.pattern(0), state, record);
        }
      }
      for (int bit = 0; bit < rows.length; bit++) {
        rows[bit][shot / Long.SIZE] |= (record[bit] ? 1L : 0L) << shot;
      }
    }
    return rows;
  }

  private static void run(Operation operation, Tableau state, boolean[] record, Dice dice) {
    if (operation instanceof Operation.Unitary gate) {
      RowRecipe.apply(gate, state);
    } else if (operation instanceof Operation.Measure measure) {
      record[measure.bit()] = state.measure(measure.qubit(), dice.bits() < 0);
    } else if (operation instanceof Operation.Reset reset) {
      state.reset(reset.qubit(), dice.bits() < 0);
    } else if (operation instanceof Operation.Conditional conditional
        && holds(conditional.condition(), record)) {
      RowRecipe.apply(conditional.gate(), state);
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
      if (Targets.isBit(targets[index])) {
        record[Targets.bitOf(targets[index])] ^= true;
      } else {
        state.flip(targets[index]);
      }
    }
  }
}
