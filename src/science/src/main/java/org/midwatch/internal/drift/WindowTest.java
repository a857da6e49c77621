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
record WindowTest(ScaledTrack scaled, RobustSummary baseline, double scatter, List<Double> scores) {
  private static final double POOLED_FREEDOM = 12;
  // A track whose scatter is low by chance must not become oversensitive.
  private static final double MIN_SHARE_OF_POOLED = 0.85;
  private static final double MIN_SCATTER = 0.02;
  // Real nights correlate by about 0.2, which raises the variance of the mean of many.
  private static final double AUTOCORRELATION_FACTOR = 1.2;

  static WindowTest of(
      ScaledTrack scaled, int length, RobustSummary baseline, PooledScatter pooledScatter) {
    double expected = pooledScatter.expectedVariance(scaled);
    double shrunk =
        (POOLED_FREEDOM * expected + baseline.freedom() * baseline.variance())
            / (POOLED_FREEDOM + baseline.freedom());
    double variance =
        Math.max(
            Math.max(shrunk, MIN_SHARE_OF_POOLED * expected),
            Math.max(scaled.usualShotVariance(), MIN_SCATTER * MIN_SCATTER));
    List<Double> scores = new ArrayList<>();
    for (int age = 0; age < length; age++) {
      scores.add(
          (scaled.levelAt(age) - baseline.centre())
              / Math.sqrt(variance + scaled.extraVarianceAt(age)));
    }
    return new WindowTest(scaled, baseline, Math.sqrt(variance), scores);
  }

  int length() {
    return scores.size();
  }

  /** The window's first night, or an earlier one if the readings were already more like its own. */
  int onset() {
    double change = scaled.medianOfLatest(length()) - baseline.centre();
    int readings = scaled.countSince(Integer.MIN_VALUE) - MetricTrack.MIN_IN_BASELINE;
    int first = length() - 1;
    double evidence = 0;
    for (int age = length(); age < Math.min(readings, MetricTrack.LONGEST_WINDOW); age++) {
      evidence +=
          Math.max(-0.5, Math.min(0.5, (scaled.levelAt(age) - baseline.centre()) / change - 0.5));
      if (evidence > 0) {
        first = age;
        evidence = 0;
      }
    }
    return scaled.reading(first).night();
  }

  int firstNight() {
    return scaled.reading(length() - 1).night();
  }

  /** That of one reading, which may have had fewer shots than usual. */
  double scatterAt(int age) {
    return Math.sqrt(scatter * scatter + scaled.extraVarianceAt(age));
  }

  double weakestScore() {
    return Collections.min(scores);
  }

  /** The mean score over its standard error. The clip limits the weight of an outlier. */
  double sigmas(double clip) {
    double sum = 0;
    for (double score : scores) {
      sum += Math.max(-clip, Math.min(clip, score));
    }
    return sum / length() / errorOfMean();
  }

  /** The standard error of the mean score. */
  double errorOfMean() {
    return Math.sqrt(
        (length() > 3 ? AUTOCORRELATION_FACTOR : 1) / length() + baseline.varianceOfCentre());
  }

  /** Whether the rate has grown, or shrunk, by at least this factor. */
  boolean hasMoved(Shift.Direction direction, double factor) {
    return direction == Shift.Direction.WORSE
        ? after() >= factor * Math.max(0, before())
        : before() >= factor * Math.max(0, after());
  }

  MetricChange move() {
    MetricTrack.Key key = scaled.track().key();
    MetricType type = scaled.track().type();
    return new MetricChange(
        key.site(),
        key.metric(),
        type,
        MetricDirection.value(type, before()),
        MetricDirection.value(type, after()),
        Math.abs(sigmas(Double.MAX_VALUE)));
  }

  double before() {
    return scaled.rate(baseline.centre());
  }

  double after() {
    return scaled.rate(scaled.medianOfLatest(length()));
  }
}
