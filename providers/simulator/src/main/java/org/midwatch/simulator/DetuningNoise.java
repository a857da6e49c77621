package org.midwatch.simulator;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.midwatch.circuit.pauli.Pauli;

/** A turn about Z, at each qubit's own frequency, for as long as it waits. */
record DetuningNoise(IntToDoubleFunction hertz, Timing timing) implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new Clocks(
        circuit.script(),
        timing,
        wait -> {
          double angle = 2 * Math.PI * hertz.applyAsDouble(wait.qubit()) * wait.nanos() * 1e-9;
          if (angle != 0) {
            circuit.channel(
                Kraus.of(Matrix.of(Pauli.Z).rotation(angle)),
                List.of(wait.qubit()),
                List.of(),
                null);
          }
        });
  }
}
