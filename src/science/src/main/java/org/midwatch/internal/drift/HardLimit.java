package org.midwatch.internal.drift;

import org.midwatch.internal.text.Spelling;

/** A hard limit, which a metric must not go above, or below. */
public record HardLimit(String metric, boolean upper, double value) {
  public boolean covers(String name) {
    return Spelling.same(name, metric);
  }

  double excess(double reading) {
    return upper ? reading - value : value - reading;
  }
}
