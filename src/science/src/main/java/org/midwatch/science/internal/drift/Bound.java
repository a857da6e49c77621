package org.midwatch.science.internal.drift;

import org.midwatch.circuit.internal.text.Spelling;

/** A hard limit, which a metric must not go above, or below. */
public record Bound(String metric, boolean upper, double value) {
  public boolean covers(String name) {
    return Spelling.same(name, metric);
  }

  double excess(double reading) {
    return upper ? reading - value : value - reading;
  }
}
