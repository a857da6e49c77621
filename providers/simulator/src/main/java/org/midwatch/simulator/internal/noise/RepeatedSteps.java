package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Step;

/**
 * Faults and hidden measurements that are the same at many measurements of a qubit. They are made
 * once for each qubit, as making and holding new ones would cost more than sampling a few shots.
 */
final class RepeatedSteps {
  private final NoisyCircuit.Builder circuit;
  private final IntConsumer maker;
  private final List<@Nullable List<Step>> byQubit;

  /** The maker adds a qubit's steps to the circuit. */
  RepeatedSteps(NoisyCircuit.Builder circuit, IntConsumer maker) {
    this.circuit = circuit;
    this.maker = maker;
    byQubit = new ArrayList<>(Collections.nCopies(circuit.program().deviceQubits(), null));
  }

  void add(int qubit) {
    List<Step> known = byQubit.get(qubit);
    if (known == null) {
      byQubit.set(qubit, circuit.stepsAddedBy(() -> maker.accept(qubit)));
    } else {
      circuit.repeat(known);
    }
  }
}
