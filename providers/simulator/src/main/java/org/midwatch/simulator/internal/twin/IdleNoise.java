package org.midwatch.simulator.internal.twin;

import java.util.HashMap;
import java.util.Map;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.noise.IdleTimeTracker;
import org.midwatch.simulator.internal.noise.Timing;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;

/** Pauli-twirled relaxation and dephasing of qubits that wait. */
record IdleNoise(Calibration calibration, Timing timing) implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    Map<IdleTimeTracker.Wait, ErrorTable> tables = new HashMap<>();
    return new IdleTimeTracker(
        circuit.program(),
        timing,
        wait ->
            circuit.fault(
                tables.computeIfAbsent(wait, this::errorsOf),
                circuit.x(wait.qubit()),
                circuit.z(wait.qubit())));
  }

  private ErrorTable errorsOf(IdleTimeTracker.Wait wait) {
    Calibration.Qubit qubit = calibration.qubits().get(wait.qubit());
    double nanos = wait.nanos();
    // T1 and T2 are measured at different times, so a stated T2 can exceed its limit of 2 T1.
    double t2 = Math.min(qubit.t2Nanos(), 2 * qubit.t1Nanos());
    double flip = -StrictMath.expm1(-nanos / qubit.t1Nanos()) / 4;
    return ErrorTable.pauli(flip, flip, Math.max(0, -StrictMath.expm1(-nanos / t2) / 2 - flip));
  }
}
