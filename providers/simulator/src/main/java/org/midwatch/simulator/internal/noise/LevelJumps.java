package org.midwatch.simulator.internal.noise;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.NoisyCircuit;

/**
 * Adds jumps whose chance depends on a qubit's level. Next to a measurement of Z, the level can be
 * copied to a hidden bit without disturbance, and a jump is then a conditional flip, which frames
 * follow. Anywhere else it takes Kraus operators.
 */
final class LevelJumps {
  private final NoisyCircuit.Builder circuit;
  private final int levelBit;
  private final List<Condition> levelIs;

  LevelJumps(NoisyCircuit.Builder circuit) {
    this.circuit = circuit;
    levelBit = circuit.hiddenBit();
    levelIs = List.of(Condition.bitIs(levelBit, false), Condition.bitIs(levelBit, true));
  }

  /** For a qubit whose next step is a perfect measurement. */
  void flipBeforeMeasurement(int qubit, JumpRates rates) {
    if (!rates.isZero()) {
      flipByLevel(qubit, rates, null, circuit.x(qubit));
    }
  }

  /** Flips the qubit in the shots that meet the guard. */
  void flip(int qubit, JumpRates rates, @Nullable Condition guard) {
    if (rates.isZero()) {
      return;
    }
    if (circuit.isCollapsed(qubit)) {
      flipByLevel(qubit, rates, guard, circuit.x(qubit));
    } else {
      circuit.channel(rates.kraus(), List.of(qubit), List.of(), guard);
    }
  }

  /** Where a flag is clear, a jump sets it. The state after such a jump has no meaning. */
  void setFlag(int qubit, JumpRates rates, int flag) {
    Condition clear = Condition.bitIs(flag, false);
    if (circuit.isCollapsed(qubit)) {
      flipByLevel(qubit, rates, clear, FaultTargets.bit(flag));
    } else {
      circuit.channel(rates.kraus(), List.of(qubit), List.of(flag), clear);
    }
  }

  private void flipByLevel(int qubit, JumpRates rates, @Nullable Condition guard, int target) {
    circuit.copyLevel(qubit, levelBit);
    for (int level = 0; level < 2; level++) {
      if (!rates.from(level).isZero()) {
        circuit.faultIf(both(levelIs.get(level), guard), rates.from(level), target);
      }
    }
  }

  private static Condition both(Condition first, @Nullable Condition second) {
    return second == null
        ? first
        : new Condition(
            Stream.concat(first.ones().stream(), second.ones().stream()).toList(),
            Stream.concat(first.zeros().stream(), second.zeros().stream()).toList(),
            false);
  }
}
