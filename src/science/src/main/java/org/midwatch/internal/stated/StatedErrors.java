package org.midwatch.internal.stated;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.device.Calibration;

/** An experiment with a metric that a vendor's calibration also speaks of. */
public interface StatedErrors {
  /** The value that the calibration implies for a metric. */
  record Stated(String metric, double value) {}

  /** Empty where the calibration leaves out a part of what is run. */
  Optional<Stated> stated(Calibration calibration, List<Integer> site);
}
