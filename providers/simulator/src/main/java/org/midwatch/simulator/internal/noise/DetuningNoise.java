package org.midwatch.simulator.internal.noise;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.errors.Matrix;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;

/** A turn about Z, at each qubit's own frequency, for as long as it waits. */
record DetuningNoise(IntToDoubleFunction hertz, Timing timing) implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new IdleTimeTracker(
        circuit.program(),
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
