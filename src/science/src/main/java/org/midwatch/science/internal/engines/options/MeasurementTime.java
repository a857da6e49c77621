package org.midwatch.science.internal.engines.options;

import java.util.Optional;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Section;
import org.midwatch.internal.input.Units;

/**
 * How long a mid-circuit measurement keeps other qubits waiting.
 *
 * @param stated in nanoseconds, if the plan overrides the calibration
 */
public record MeasurementTime(Optional<Double> stated) {
  public static final String KEY = "measurement_time";

  public static MeasurementTime read(Section options) {
    return new MeasurementTime(options.find(KEY).map(Units.NANOS::read));
  }

  /** In nanoseconds; 0 if it is not known. */
  public double of(Device device, int qubit, boolean withReset) {
    return stated
        .or(
            () ->
                device
                    .calibration()
                    .map(known -> known.qubits().get(qubit))
                    .map(times -> times.midCircuitNanos() + (withReset ? times.resetNanos() : 0)))
        .orElse(0.0);
  }

  /** Its part of an experiment's definition. */
  public String definition() {
    return stated.map(nanos -> " " + nanos + " ns").orElse("");
  }
}
