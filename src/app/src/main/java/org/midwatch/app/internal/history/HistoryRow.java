package org.midwatch.app.internal.history;

import org.midwatch.internal.drift.HardLimit;
import org.midwatch.internal.drift.Observation;

/**
 * One reading, ready for the detector.
 *
 * @param time as the file has it
 * @param part each part of a history has a detector of its own
 * @param name the metric and its site, as the file has them
 * @param numerator if not 0, the observation is this divided by the file's value
 */
record HistoryRow(
    String time,
    String history,
    String part,
    String name,
    Observation observation,
    double numerator) {
  /** From the file's scale to the detector's, or back. */
  double converted(double value) {
    return numerator == 0 ? value : numerator / value;
  }

  /** A limit on the file's values, as one on the observations of this row's kind. */
  HardLimit limit(boolean upper, double value) {
    boolean reciprocal = numerator != 0;
    return new HardLimit(
        observation.metric(),
        upper != reciprocal,
        converted(reciprocal ? Math.max(value, 1e-30) : value));
  }
}
