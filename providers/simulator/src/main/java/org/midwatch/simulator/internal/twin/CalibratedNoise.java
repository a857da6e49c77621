package org.midwatch.simulator.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.noise.RateNoise;
import org.midwatch.simulator.internal.noise.Timing;
import org.midwatch.simulator.internal.program.DeviceCheck;
import org.midwatch.simulator.internal.program.Noise;

/** The noise that a vendor's calibration implies. */
public final class CalibratedNoise {
  private CalibratedNoise() {}

  public static List<Noise> of(Calibration calibration) {
    List<Calibration.Qubit> qubits = calibration.qubits();
    List<ErrorTable> pulses =
        qubits.stream().map(qubit -> gateErrors(1, qubit.working(), qubit.pulseError())).toList();
    List<ErrorTable> readouts =
        qubits.stream()
            .map(qubit -> ErrorTable.flip(qubit.working() ? qubit.readoutError() : 0.5))
            .toList();

    List<ErrorTable> misreports =
        qubits.stream()
            .map(qubit -> ErrorTable.flip(qubit.working() ? qubit.midCircuitError() : 0.5))
            .toList();
    Map<DeviceCheck.Pair, ErrorTable> pairGates = new HashMap<>();

    DeviceCheck.couplers(calibration)
        .forEach(
            (pair, coupler) -> {
              boolean working =
                  coupler.working()
                      && qubits.get(pair.low()).working()
                      && qubits.get(pair.high()).working();
              pairGates.put(pair, gateErrors(2, working, coupler.error()));
            });
    RateNoise rates =
        new RateNoise(
            RateNoise.PerQubit.NONE,
            readouts::get,
            pulses::get,
            (first, second) -> requireNonNull(pairGates.get(DeviceCheck.Pair.of(first, second))),
            RateNoise.PerQubit.NONE,
            misreports::get,
            RateNoise.PerQubit.NONE);
    return List.of(rates, new IdleNoise(calibration, Timing.of(calibration)));
  }

  /** In d dimensions, an average infidelity r is a Pauli error with probability r (d + 1) / d. */
  private static ErrorTable gateErrors(int qubits, boolean working, double averageInfidelity) {
    double dimension = 1 << qubits;
    double full = 1 - 1 / (dimension * dimension);
    return ErrorTable.depolarising(
        qubits, working ? Math.min(full, averageInfidelity * (dimension + 1) / dimension) : full);
  }
}
