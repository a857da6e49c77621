package org.midwatch.simulator.internal.noise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/**
 * Follows which qubits have left the qubit subspace, in a hidden bit each. A leaked qubit reads 1,
 * and enters a two-qubit gate fully mixed.
 */
class LeakedQubits implements Noise.Injector {
  private static final ErrorTable MIXING = ErrorTable.depolarising(1, 0.75);

  private final NoisyCircuit.Builder circuit;
  private final Map<Integer, Integer> flags = new HashMap<>();

  LeakedQubits(NoisyCircuit.Builder circuit) {
    this.circuit = circuit;
  }

  /** The hidden bit that is set while a qubit is leaked. */
  final int flag(int qubit) {
    return flags.computeIfAbsent(qubit, unused -> circuit.hiddenBit());
  }

  final boolean mayBeLeaked(int qubit) {
    return flags.containsKey(qubit);
  }

  @Override
  public void before(Statement statement) {
    if (statement.action() instanceof Operation.PairGate gate) {
      mixIfLeaked(gate.first());
      mixIfLeaked(gate.second());
    }
  }

  final void mixIfLeaked(int qubit) {
    if (mayBeLeaked(qubit)) {
      circuit.faultIf(
          Condition.bitIs(flag(qubit), true), MIXING, circuit.x(qubit), circuit.z(qubit));
    }
  }

  @Override
  public void after(Statement statement) {
    if (statement.operation() instanceof Operation.Measure measure
        && mayBeLeaked(measure.qubit())) {
      circuit.faultIf(
          new Condition(List.of(flag(measure.qubit())), List.of(measure.bit()), false),
          ErrorTable.CERTAIN,
          FaultTargets.bit(measure.bit()));
    }
  }
}
