package org.midwatch.internal.drift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.science.result.MetricType;

/** The tests of one track on one night. */
final class TrackTests {
  static final int READINGS_TO_RECOVER = 3;
  static final int LONGEST_STEP = 3;

  private static final int[] LONGER_WINDOWS = {3, 5, 7, 10, MetricTrack.LONGEST_WINDOW};
  private static final double BAND = 3;
  private static final double TREND_CLIP = 3;
  private static final double STEP_CLIP = 5;
  private static final double WEAK_SIGNAL_CLIP = 2.5;
  // A smaller change is not worth an alert, however significant.
  private static final double MIN_CHANGE = 1.2;
  private static final double MIN_SLOW_CHANGE = 1.5;
  private static final double DILUTED_DOUBLING = 1.5;
  private static final double MIN_SIGMAS_OF_LONG_STEP = 5;
  private static final double MARGIN_OF_LONG_STEP = 0.3;
  private static final double DISCOUNT_OF_TREND = 0.4;
  private static final double MIN_DISCOUNTED_SIGMAS = 4.75;

  /** A test that passed. */
  record Signal(Shift.Kind kind, WindowTest window, MetricChange move) {
    Signal(Shift.Kind kind, WindowTest window) {
      this(kind, window, window.move());
    }

    int onset() {
      return move.reversesSign() ? window.firstNight() : window.onset();
    }
  }

  private final ScaledTrack scaled;
  private final double needed;
  private final boolean repeated;
  private final boolean leaks;
  private final List<WindowTest> windows = new ArrayList<>();
  private final Optional<WindowTest> sinceAnchor;
  private final Optional<Signal> signal;

  TrackTests(ScaledTrack scaled, PooledScatter pooledScatter, boolean leaks) {
    this.leaks = leaks;
    this.scaled = scaled;
    needed = pooledScatter.sigmasNeeded(scaled.track());
    repeated = scaled.track().isRepeated();
    scaled
        .baseline()
        .ifPresent(baseline -> windows.add(WindowTest.of(scaled, 2, baseline, pooledScatter)));
    for (int length : LONGER_WINDOWS) {
      // Most windows show nothing, and are spared the sorting of a baseline of their own.
      if (!windows.isEmpty()
          && !repeated
          && Math.abs(scaled.roughChange(length)) > Math.log(MIN_CHANGE) / 2
          && Math.abs(scaled.roughChange(length)) * Math.sqrt(length) > windows.get(0).scatter()) {
        scaled
            .before(length)
            .ifPresent(
                baseline -> windows.add(WindowTest.of(scaled, length, baseline, pooledScatter)));
      }
    }
    sinceAnchor =
        scaled
            .anchor()
            .filter(anchor -> !repeated)
            .map(
                anchor -> WindowTest.of(scaled, MetricTrack.LONGEST_WINDOW, anchor, pooledScatter));
    signal = findReversal().or(this::findSignal);
  }

  MetricTrack track() {
    return scaled.track();
  }

  /** A change for the worse that chance cannot explain. */
  Optional<Signal> signal() {
    return signal;
  }

  private Optional<Signal> findReversal() {
    return windows.stream()
        .findFirst()
        .flatMap(
            window ->
                SignReversal.in(window, needed)
                    .map(move -> new Signal(Shift.Kind.STEP, window, move)));
  }

  private Optional<Signal> findSignal() {
    Stream<WindowTest> steps = windows.stream().filter(this::isStep);
    Stream<WindowTest> trends =
        Stream.concat(
                windows.stream().filter(window -> window.length() > 3),
                sinceAnchor
                    .filter(window -> window.hasMoved(Shift.Direction.WORSE, MIN_SLOW_CHANGE))
                    .stream())
            .filter(
                window ->
                    window.sigmas(TREND_CLIP) >= neededForTrend()
                        && isCurrent(window, Shift.Direction.WORSE));
    return strongest(steps, STEP_CLIP)
        .map(window -> new Signal(Shift.Kind.STEP, window))
        .or(
            () ->
                strongest(trends, TREND_CLIP).map(window -> new Signal(Shift.Kind.TREND, window)));
  }

  /** A change that is too weak to count alone, but counts if many sites share it. */
  Optional<WindowTest> weakSignal(Shift.Direction direction, Predicate<WindowTest> eligible) {
    return strongest(
            windows.stream()
                .filter(eligible)
                .filter(
                    window ->
                        direction.sign() * window.sigmas(WEAK_SIGNAL_CLIP) >= BAND
                            && (!repeated || window.weakestScore() > BAND)
                            && isCurrent(window, direction)),
            TREND_CLIP)
        .or(
            () ->
                signal
                    .filter(
                        found -> direction == Shift.Direction.WORSE && !found.move().reversesSign())
                    .map(Signal::window)
                    .filter(eligible));
  }

  /** A rise over so many readings that chance gives often, but not on many sites at once. */
  Optional<WindowTest> faintSignal(int length, double sigmas) {
    return windows.stream()
        .filter(window -> window.length() == length && !repeated)
        .filter(
            window ->
                window.sigmas(WEAK_SIGNAL_CLIP) >= sigmas
                    && window.hasMoved(Shift.Direction.WORSE, MIN_CHANGE))
        .findFirst();
  }

  /** Whether the last two readings are both over twice this rate, and significantly so. */
  boolean hasDoubled(double rate) {
    return !windows.isEmpty()
        && isStep(windows.get(0))
        && Math.min(scaled.reading(0).rate(), scaled.reading(1).rate()) > 2 * rate;
  }

  /** Whether the latest readings are all back near where the move began. */
  boolean hasReverted(MetricChange move, Shift.Direction direction) {
    if (windows.isEmpty()) {
      return false;
    }

    if (move.reversesSign()) {
      return SignReversal.hasEnded(scaled, move);
    }
    double start = scaled.level(MetricDirection.rate(track().type(), move.before()));
    double slack =
        Math.min(
            Math.abs(scaled.level(MetricDirection.rate(track().type(), move.after())) - start) / 3,
            Math.max(2 * windows.get(0).scatter(), Math.log(MIN_CHANGE) / 2));
    return IntStream.range(0, READINGS_TO_RECOVER)
        .allMatch(age -> direction.sign() * (scaled.levelAt(age) - start) < slack);
  }

  Optional<DriftResult.Mark> mark(double value, Predicate<WindowTest> mayBeOdd) {
    MetricType type = track().type();
    // A magnitude's band lies on the side of zero where its value is.
    double sign = MetricDirection.isSigned(type) && value < 0 ? -1 : 1;
    return windows.stream()
        .findFirst()
        .map(
            window -> {
              double centre = window.baseline().centre();
              double best =
                  sign * MetricDirection.value(type, scaled.rate(centre - BAND * window.scatter()));
              double worst =
                  sign * MetricDirection.value(type, scaled.rate(centre + BAND * window.scatter()));
              boolean odd =
                  mayBeOdd.test(window)
                      && track().showsDrift()
                      && window.scores().get(0) > (track().headline() ? BAND : needed)
                      && scaled.reading(0).rate() >= MIN_CHANGE * window.before();
              return new DriftResult.Mark(
                  sign * MetricDirection.value(type, window.before()),
                  Math.min(best, worst),
                  Math.max(best, worst),
                  odd);
            });
  }

  // Two readings in a row above three standard deviations, or three above two. Two of one night
  // share that night's fluctuation, so each must pass the whole threshold alone.
  private boolean isStep(WindowTest window) {
    return window.length() <= LONGEST_STEP
        && (!repeated || window.weakestScore() >= needed)
        && window.weakestScore() > (window.length() == 2 ? BAND : 2)
        && window.sigmas(STEP_CLIP) >= neededForStep(window)
        && window.hasMoved(Shift.Direction.WORSE, MIN_CHANGE);
  }

  // A long window changes little from night to night, so chance has fewer tries at it. That keeps a
  // rise of 40% within reach on a large device.
  private double neededForTrend() {
    return track().headline()
        ? Math.max(Math.min(needed, MIN_DISCOUNTED_SIGMAS), needed - DISCOUNT_OF_TREND)
        : needed;
  }

  // Three nights get a higher threshold, since healthy sites' excursions pass the usual one.
  private double neededForStep(WindowTest window) {
    return window.length() < LONGEST_STEP
        ? needed
        : Math.max(MIN_SIGMAS_OF_LONG_STEP, needed + MARGIN_OF_LONG_STEP)
            - (mayBeDoubling(window) ? 1 : 0);
  }

  // Leakage adds to a site's rates, so that a doubling of its other errors shows as a rise by half.
  private boolean mayBeDoubling(WindowTest window) {
    return leaks && window.hasMoved(Shift.Direction.WORSE, DILUTED_DOUBLING);
  }

  private static boolean isCurrent(WindowTest window, Shift.Direction direction) {
    return direction.sign() * window.scores().get(0) > 1 && window.hasMoved(direction, MIN_CHANGE);
  }

  private static Optional<WindowTest> strongest(Stream<WindowTest> candidates, double clip) {
    return candidates.max(Comparator.comparingDouble(window -> Math.abs(window.sigmas(clip))));
  }
}
