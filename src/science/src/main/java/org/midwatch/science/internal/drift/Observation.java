package org.midwatch.science.internal.drift;

/**
 * One night's value of a metric.
 *
 * @param headline whether it stands for its site; the site's other metrics need more evidence
 * @param standardError 0 if it is not known
 */
public record Observation(
    String site, String metric, boolean headline, double value, double standardError) {
  Track.Key key() {
    return new Track.Key(site, metric);
  }

  Reading on(int night) {
    return new Reading(night, (float) Sense.of(metric).rate(value), (float) standardError);
  }
}
