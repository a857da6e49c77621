package org.midwatch.internal.drift;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.midwatch.science.result.MetricType;

/**
 * A track's latest readings against a baseline.
 *
 * @param scores each reading's distance from the baseline in standard deviations, the latest first
 */
record WindowTest(ScaledTrack levels, RobustSummary baseline, double scatter, List<Double> scores) {
  private static final double FREEDOM_OF_PEERS = 12;
  // A track that has been calm by luck must not get a hair trigger.
  private static final double LEAST_SHARE_OF_PEERS = 0.85;
  private static final double LEAST_SCATTER = 0.02;
  // Real nights correlate by about 0.2, so the mean of many wanders more than chance would have it.
  private static final double WANDER = 1.2;

  static WindowTest of(
      ScaledTrack scaled, int length, RobustSummary baseline, PooledScatter pooledScatter) {
    double expected = pooledScatter.expectedVariance(scaled);
    double shrunk =
        (FREEDOM_OF_PEERS * expected + baseline.freedom() * baseline.variance())
            / (FREEDOM_OF_PEERS + baseline.freedom());
    double variance =
        Math.max(
            Math.max(shrunk, LEAST_SHARE_OF_PEERS * expected),
            Math.max(scaled.usualShotVariance(), LEAST_SCATTER * LEAST_SCATTER));
    List<Double> scores = new ArrayList<>();
    for (int age = 0; age < length; age++) {
      scores.add(
          (scaled.levelAt(age) - baseline.median())
              / Math.sqrt(variance + scaled.extraVarianceAt(age)));
    }
    return new WindowTest(scaled, baseline, Math.sqrt(variance), scores);
  }

  int length() {
    return scores.size();
  }

  int onset() {
    return levels.reading(length() - 1).night();
  }

  double weakestScore() {
    return Collections.min(scores);
  }

  /** The mean score over its standard error. The clip keeps one wild night from deciding. */
  double sigmas(double clip) {
    double sum = 0;
    for (double score : scores) {
      sum += Math.max(-clip, Math.min(clip, score));
    }
    return sum
        / length()
        / Math.sqrt((length() > 3 ? WANDER : 1) / length() + baseline.varianceOfMedian());
  }

  /** Whether the rate has grown, or shrunk, by at least this factor. */
  boolean hasMoved(Shift.Direction direction, double factor) {
    return direction == Shift.Direction.WORSE
        ? after() >= factor * Math.max(0, before())
        : before() >= factor * Math.max(0, after());
  }

  MetricChange move() {
    MetricTrack.Key key = levels.track().key();
    MetricType type = levels.track().type();
    return new MetricChange(
        key.site(),
        key.metric(),
        type,
        MetricDirection.value(type, before()),
        MetricDirection.value(type, after()),
        Math.abs(sigmas(Double.MAX_VALUE)));
  }

  double before() {
    return levels.rate(baseline.median());
  }

  double after() {
    return levels.rate(levels.medianOfLatest(length()));
  }
}
