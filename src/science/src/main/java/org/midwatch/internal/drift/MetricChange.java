package org.midwatch.internal.drift;

import org.midwatch.science.result.MetricType;

/**
 * What one metric did, in its own units. Drift of a signed metric is given without the sign, unless
 * the sign is what changed.
 *
 * @param before the baseline, or the limit that was passed
 * @param sigmas the size of the change, in standard deviations of what chance gives; 0 if unknown
 */
public record MetricChange(
    String site, String metric, MetricType type, double before, double after, double sigmas) {
  /** How much further from perfect it is. */
  public double growth() {
    return rateAfter() - rateBefore();
  }

  /** How far from perfect it is now. */
  public double rateAfter() {
    return MetricDirection.rate(type, after);
  }

  /** Whether it has gone from one side of zero to the other. */
  public boolean reversesSign() {
    return MetricDirection.isSigned(type) && before * after < 0;
  }

  public double rateBefore() {
    return MetricDirection.rate(type, before);
  }

  MetricTrack.Key key() {
    return new MetricTrack.Key(site, metric);
  }
}
