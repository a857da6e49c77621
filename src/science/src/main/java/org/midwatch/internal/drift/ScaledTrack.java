package org.midwatch.internal.drift;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.midwatch.internal.statistics.Median;

/**
 * A track on a scale where its scatter does not depend on its height: logarithmic for rates well
 * above their standard error, and linear for those that cannot be told from zero.
 */
final class ScaledTrack {
  // Where shot noise equals a nightly scatter of 20%.
  private static final double KNEE_IN_ERRORS = 5;
  private static final double SMALLEST_KNEE = 1e-9;

  private final MetricTrack track;
  private final List<TrackPoint> readings;
  private final double knee;
  private final double[] levels;
  private final double[] shotVariances;
  private final double usualShotVariance;
  private final Optional<RobustSummary> baseline;

  ScaledTrack(MetricTrack track) {
    this.track = track;
    readings = MetricTrack.joined(track.quiet(), track.held());
    knee = knee(readings);
    levels = levelsOf(readings);
    shotVariances = new double[levels.length];
    Arrays.setAll(shotVariances, index -> shotVariance(readings.get(index)));
    usualShotVariance =
        track.quiet().isEmpty() ? 0 : Median.of(Arrays.copyOf(shotVariances, track.quiet().size()));
    baseline = before(2);
  }

  /** The quiet readings before the latest two. */
  Optional<RobustSummary> baseline() {
    return baseline;
  }

  /** Whether its usual rate stands well clear of zero, where the scale is logarithmic. */
  boolean isResolved() {
    return baseline.filter(sample -> rate(sample.centre()) >= knee).isPresent();
  }

  MetricTrack track() {
    return track;
  }

  /** Counting back from the latest, which is 0. */
  TrackPoint reading(int age) {
    return readings.get(readings.size() - 1 - age);
  }

  double levelAt(int age) {
    return levels[levels.length - 1 - age];
  }

  double usualShotVariance() {
    return usualShotVariance;
  }

  /** What a reading of fewer shots than usual adds to the variance. */
  double extraVarianceAt(int age) {
    return Math.max(0, shotVariances[levels.length - 1 - age] - usualShotVariance);
  }

  /** The quiet readings before the latest few, if there are enough. */
  Optional<RobustSummary> before(int window) {
    int end = endOfBaseline(window);
    return end < MetricTrack.MIN_IN_BASELINE
        ? Optional.empty()
        : Optional.of(
            RobustSummary.of(
                Arrays.copyOfRange(levels, Math.max(0, end - MetricTrack.MAX_IN_BASELINE), end)));
  }

  List<TrackPoint> readingsBefore(int window) {
    return MetricTrack.last(
        readings.subList(0, endOfBaseline(window)), MetricTrack.MAX_IN_BASELINE);
  }

  int countSince(int night) {
    return (int) readings.stream().filter(reading -> reading.night() >= night).count();
  }

  /** The mean of the latest few less that of those before: cheap, but not robust to outliers. */
  double roughChange(int window) {
    int end = endOfBaseline(window);
    return end < 1
        ? 0
        : mean(levels.length - window, levels.length)
            - mean(Math.max(0, end - MetricTrack.MAX_IN_BASELINE), end);
  }

  Optional<RobustSummary> anchor() {
    return track.anchor().size() < 2 * MetricTrack.MIN_IN_BASELINE
            || levels.length < MetricTrack.LONGEST_WINDOW
        ? Optional.empty()
        : Optional.of(RobustSummary.of(levelsOf(track.anchor())));
  }

  double medianOfLatest(int window) {
    return Median.of(Arrays.copyOfRange(levels, levels.length - window, levels.length));
  }

  double level(double rate) {
    double ratio = Math.abs(rate) / knee;
    return Math.copySign(Math.log(ratio + Math.sqrt(ratio * ratio + 1)), rate);
  }

  double rate(double level) {
    return knee * Math.sinh(level);
  }

  /** How much the rate changes with the level, near this rate. */
  double slope(double rate) {
    return Math.hypot(knee, rate);
  }

  private int endOfBaseline(int window) {
    return Math.min(track.quiet().size(), levels.length - window);
  }

  private double mean(int from, int to) {
    double sum = 0;
    for (int index = from; index < to; index++) {
      sum += levels[index];
    }
    return sum / (to - from);
  }

  private double[] levelsOf(List<TrackPoint> some) {
    double[] found = new double[some.size()];
    Arrays.setAll(found, index -> level(some.get(index).rate()));
    return found;
  }

  private double shotVariance(TrackPoint reading) {
    double error = reading.repeatability();
    double rate = reading.rate();
    return error * error / (knee * knee + rate * rate);
  }

  private static double knee(List<TrackPoint> readings) {
    double[] errors =
        readings.stream()
            .mapToDouble(TrackPoint::repeatability)
            .filter(error -> error > 0)
            .toArray();
    if (errors.length > 0) {
      return KNEE_IN_ERRORS * Median.of(errors);
    }
    // Without error bars, only a rate of zero or less shows that the noise is as large as the rate.
    double[] sizes =
        readings.stream()
            .mapToDouble(reading -> Math.abs(reading.rate()))
            .filter(size -> size > 0)
            .toArray();
    long positive = readings.stream().filter(reading -> reading.rate() > 0).count();
    return sizes.length == 0 || readings.size() - positive <= readings.size() / 20
        ? SMALLEST_KNEE
        : KNEE_IN_ERRORS * Median.of(sizes);
  }
}
