package org.midwatch.internal.drift;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.science.result.MetricType;

/**
 * A signed metric that has gone from one side of zero to the other. Its size may be as before, but
 * whatever cancelled it now adds to it.
 */
final class SignReversal {
  private static final double MIN_ERRORS_FROM_ZERO = 3;
  // A value that has merely shrunk to about zero has improved.
  private static final double MIN_SHARE_OF_USUAL = 0.5;
  private static final double MIN_SHARE_WITH_USUAL_SIGN = 0.9;

  private SignReversal() {}

  /** The move, with its signs, if each reading of the window is so many sigmas from the usual. */
  static Optional<MetricChange> in(WindowTest window, double needed) {
    ScaledTrack scaled = window.scaled();
    int sign = scaled.reading(0).sign();
    double usual = window.before();
    double sigmas = Double.POSITIVE_INFINITY;
    for (int age = 0; age < window.length(); age++) {
      TrackPoint reading = scaled.reading(age);
      double distance = distance(scaled.track().type(), usual, reading.rate());
      if (sign == 0 || !isOnSide(reading, sign, usual) || distance < usual) {
        return Optional.empty();
      }
      sigmas = Math.min(sigmas, distance / (window.scatterAt(age) * scaled.slope(usual)));
    }
    if (sigmas < needed || !wasOnSide(scaled, window.length(), -sign)) {
      return Optional.empty();
    }
    MetricChange size = window.move();
    return Optional.of(
        new MetricChange(
            size.site(),
            size.metric(),
            size.type(),
            -sign * size.before(),
            sign * size.after(),
            sigmas));
  }

  static boolean hasEnded(ScaledTrack scaled, MetricChange move) {
    int sign = (int) Math.signum(move.after());
    return IntStream.range(0, TrackTests.READINGS_TO_RECOVER)
        .mapToObj(scaled::reading)
        .noneMatch(
            reading ->
                reading.sign() == sign && reading.rate() >= MIN_SHARE_OF_USUAL * move.rateBefore());
  }

  private static boolean isOnSide(TrackPoint reading, int sign, double usual) {
    return reading.sign() == sign
        && reading.rate() >= MIN_SHARE_OF_USUAL * usual
        && reading.rate() > MIN_ERRORS_FROM_ZERO * reading.repeatability();
  }

  private static boolean wasOnSide(ScaledTrack scaled, int window, int sign) {
    List<TrackPoint> known =
        scaled.readingsBefore(window).stream().filter(reading -> reading.sign() != 0).toList();
    return known.size() >= MetricTrack.MIN_IN_BASELINE
        && known.stream().filter(reading -> reading.sign() == sign).count()
            >= MIN_SHARE_WITH_USUAL_SIGN * known.size();
  }

  // Angles just short of π and of -π are neighbours.
  private static double distance(MetricType type, double usual, double opposite) {
    double throughZero = usual + opposite;
    return type.kind() == MetricType.Kind.ANGLE && Math.max(usual, opposite) <= Math.PI
        ? Math.min(throughZero, 2 * Math.PI - throughZero)
        : throughZero;
  }
}
