package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.calibration.IbmSnapshot;

/**
 * The delays that a device can make, in ticks of its clock. One that is off the grid can give
 * all-zero data and no error.
 */
record TimeGrid(double tickNanos, long step, long shortest) {
  static TimeGrid of(IbmSnapshot snapshot) {
    JsonNode constraints = snapshot.configuration().path("timing_constraints");
    double tickNanos = snapshot.configuration().path("dt").asDouble();
    if (tickNanos <= 0 || !Double.isFinite(tickNanos)) {
      throw new InputException(
          snapshot.configurationName(),
          "dt, the device's tick, is missing or not positive; fetch the configuration again");
    }
    long step =
        Stream.of("pulse_alignment", "acquire_alignment", "granularity")
            .map(name -> BigInteger.valueOf(Math.max(1, constraints.path(name).asInt())))
            .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)))
            .longValue();
    long minimum = Math.max(1, constraints.path("min_length").asInt());
    return new TimeGrid(tickNanos, step, (minimum + step - 1) / step * step);
  }

  double ticks(Operation.Delay delay) {
    return delay.unit() == Operation.Delay.Unit.DT ? delay.length() : delay.length() / tickNanos;
  }

  /** The nearest delay that the device can make; none if that is no delay at all. */
  Optional<Operation> nearest(double ticks, int qubit) {
    return ticks * 2 < shortest
        ? Optional.empty()
        : Optional.of(
            new Operation.Delay(
                Math.max((double) shortest, Math.rint(ticks / step) * step),
                Operation.Delay.Unit.DT,
                qubit));
  }

  boolean allows(Operation.Delay delay) {
    return delay.unit() == Operation.Delay.Unit.DT
        && delay.length() >= shortest
        && delay.length() % step == 0;
  }
}
