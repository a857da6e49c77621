package org.midwatch.science.internal.drift;

/**
 * What one metric did, in its own units.
 *
 * @param before the baseline, or the limit that was passed
 * @param sigmas the size of the change, in standard deviations of what chance gives; 0 if unknown
 */
public record Move(String site, String metric, double before, double after, double sigmas) {
  /** How much further from perfect it is. */
  public double growth() {
    return Sense.of(metric).rate(after) - Sense.of(metric).rate(before);
  }

  Track.Key key() {
    return new Track.Key(site, metric);
  }
}
