package org.midwatch.science.internal.protocols.instrument;

import static org.midwatch.science.internal.engines.gauge.LearnedNoise.WIDENING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.result.Finding;

/**
 * The gauges in which no shift before or after the measurement has a negative rate. They form a
 * box: each shift lies anywhere from wholly before to wholly after.
 */
final class PhysicalGauges {
  private static final int SWEEPS = 2;
  private static final String REASON =
      "No experiment can tell a shift just after one measurement from a shift just before the"
          + " next.";

  private final Resampled<GeneralisedFidelities> measured;
  private final Resampled<GeneralisedFidelities> centred;
  private final int shifts;
  private final double resolution;
  private final double floor;

  /** A gauge, as the share of each shift that comes before, and a quantity's value in it. */
  private record Point(List<Double> shares, double value) {}

  /** No error bar will be smaller than the systematic error. */
  PhysicalGauges(Resampled<OutcomeCounts> counts, JointLevels levels, double systematic) {
    shifts = levels.count() - 1;
    measured = counts.map(part -> GeneralisedFidelities.of(part, levels));
    centred = resampled(Collections.nCopies(shifts, 0.5));
    resolution = 1 / Math.max(1, counts.whole().triples());
    floor = Math.max(systematic, resolution);
  }

  /** For a quantity that the gauge moves at second order at most, which is added to its error. */
  Finding.Estimate estimate(ToDoubleFunction<GeneralisedFidelities> quantity) {
    double least = -highest(opposite(quantity)).value();
    double most = highest(quantity).value();
    double statistical = centred.estimate(quantity, resolution).standardError();
    return new Finding.Estimate(
        (least + most) / 2,
        Math.hypot(Math.max(floor, statistical), (most - least) / Math.sqrt(12)),
        statistical);
  }

  /** The physical range, widened for noise, of a quantity that lies between {@code least} and 1. */
  Finding.Range range(ToDoubleFunction<GeneralisedFidelities> quantity, double least) {
    // Each end is made physical before it is widened, or a rate that fits below 0 would look
    // certain.
    DoubleUnaryOperator physical = value -> Math.max(least, Math.min(1, value));
    DoubleSummaryStatistics ends =
        Stream.of(highest(opposite(quantity)), highest(quantity))
            .map(end -> resampled(end.shares()).estimate(quantity, floor))
            .flatMapToDouble(
                end ->
                    DoubleStream.of(-WIDENING, WIDENING)
                        .map(
                            errors ->
                                physical.applyAsDouble(end.value()) + errors * end.standardError()))
            .map(physical)
            .summaryStatistics();
    return new Finding.Range(ends.getMin(), ends.getMax(), REASON);
  }

  // An error's rate holds the product of two shifts' shares, so it can have two maxima.
  private Point highest(ToDoubleFunction<GeneralisedFidelities> quantity) {
    return best(Stream.of(0.0, 1.0).map(share -> maximumFrom(share, quantity)));
  }

  private Point maximumFrom(double share, ToDoubleFunction<GeneralisedFidelities> quantity) {
    Point best = point(Collections.nCopies(shifts, share), quantity);
    for (int step = 0; step < SWEEPS * shifts; step++) {
      best = highestAlong(step % shifts, best, quantity);
    }
    return best;
  }

  private static Point best(Stream<Point> points) {
    return points.max(Comparator.comparingDouble(Point::value)).orElseThrow();
  }

  // Along one share, a quantity is all but a parabola. It may peak between the ends, as does the
  // real part of a fidelity that the gauge turns.
  private Point highestAlong(
      int shift, Point from, ToDoubleFunction<GeneralisedFidelities> quantity) {
    DoubleFunction<Point> moved =
        share -> {
          List<Double> shares = new ArrayList<>(from.shares());
          return shares.set(shift, share) == share ? from : point(shares, quantity);
        };
    Point after = moved.apply(0);
    Point middle = moved.apply(0.5);
    Point before = moved.apply(1);
    double peak =
        0.5
            + (before.value() - after.value())
                / (4 * (2 * middle.value() - before.value() - after.value()));
    return best(
        Stream.of(from, after, middle, before, peak > 0 && peak < 1 ? moved.apply(peak) : from));
  }

  private Point point(List<Double> shares, ToDoubleFunction<GeneralisedFidelities> quantity) {
    return new Point(shares, quantity.applyAsDouble(measured.whole().withSharesBefore(shares)));
  }

  private Resampled<GeneralisedFidelities> resampled(List<Double> shares) {
    return measured.map(part -> part.withSharesBefore(shares));
  }

  private static ToDoubleFunction<GeneralisedFidelities> opposite(
      ToDoubleFunction<GeneralisedFidelities> quantity) {
    return instrument -> -quantity.applyAsDouble(instrument);
  }
}
