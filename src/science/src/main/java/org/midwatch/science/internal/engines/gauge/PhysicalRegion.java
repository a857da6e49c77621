package org.midwatch.science.internal.engines.gauge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.midwatch.science.internal.engines.gauge.Polytope.Face;
import org.midwatch.science.internal.engines.gauge.PositivityConstraints.Bound;
import org.midwatch.science.learnability.Quantity;

/** The physical gauges, explored by linear programs about a central one. */
final class PhysicalRegion {
  // Rates are exponential in the gauge, so a linear step is trusted only this far.
  private static final double LONGEST_STEP = 0.5;
  private static final int CENTRING_STEPS = 4;
  private static final int MOST_CENTRING_STEPS = 12;
  private static final int MOST_REFINEMENTS = 8;
  private static final double CONVERGED = 1e-3;
  // Larger gadgets have too many quantities to refine each one; their ends are good to second
  // order.
  private static final int MOST_QUBITS_REFINED = 3;

  private final GaugeOrbit orbit;
  private final PositivityConstraints positivity;
  private final List<Integer> patterns;
  private final Map<List<Long>, double[]> extremeByDirection = new HashMap<>();
  private final double[] centre;
  private final List<double[]> fidelitiesAtCorners;
  private final double width;
  private final double slack;
  private final Polytope aboutCentre;

  PhysicalRegion(GaugeOrbit orbit, PositivityConstraints positivity, double[] start) {
    this.orbit = orbit;
    this.positivity = positivity;
    patterns = positivity.patterns();

    double[] safest = start;
    // A step gains only so many standard errors, so very precise data need more of them.
    for (int count = 0;
        count < CENTRING_STEPS
            || (count < MOST_CENTRING_STEPS
                && shortfall(positivity.about(safest)) > positivity.usualSlack());
        count++) {
      safest = moved(safest, safestStep(positivity.about(safest)));
    }
    // If no gauge is physical within the usual slack, there is still the one that comes nearest.
    slack = Math.max(positivity.usualSlack(), 1 + shortfall(positivity.about(safest)));
    List<double[]> corners = corners(safest);
    centre = new double[start.length];
    Arrays.setAll(
        centre,
        pattern ->
            corners.stream()
                .mapToDouble(corner -> corner[pattern])
                .average()
                .orElse(start[pattern]));
    fidelitiesAtCorners = corners.stream().map(orbit::fidelities).toList();
    width =
        corners.stream()
            .flatMapToDouble(
                corner ->
                    patterns.stream()
                        .mapToDouble(pattern -> 2 * Math.abs(corner[pattern] - centre[pattern])))
            .max()
            .orElse(0);
    aboutCentre = polytope(centre, centre, LONGEST_STEP);
  }

  double[] centre() {
    return centre;
  }

  /** The most that the gauge of any pattern can vary. */
  double width() {
    return width;
  }

  /** By how many standard errors the slack had to grow before any gauge was physical. */
  double extraSlack() {
    return slack - positivity.usualSlack();
  }

  /** The physical gauge in which the quantity is greatest (+1) or least (-1). */
  double[] extreme(Quantity quantity, int direction) {
    if (orbit.graph().qubits() > MOST_QUBITS_REFINED) {
      double[] slopes = onPatterns(orbit.graph().gaugeSensitivity(quantity), direction);
      double scale = Arrays.stream(slopes).map(Math::abs).max().orElseThrow();
      return extremeByDirection.computeIfAbsent(
          Arrays.stream(slopes).mapToObj(slope -> Math.round(1e9 * slope / scale)).toList(),
          unused -> moved(centre, aboutCentre.maximiser(slopes)));
    }
    double[] gauge = moved(centre, aboutCentre.maximiser(slopes(quantity, centre, direction)));
    // An extreme may lie within a curved face, so each refinement looks nearer than the last.
    for (int count = 0; count < MOST_REFINEMENTS; count++) {
      double nearness = Math.scalb(1.0, -count);
      double[] last = gauge;
      double[] inside = new double[last.length];
      Arrays.setAll(
          inside, pattern -> last[pattern] + nearness * (centre[pattern] - last[pattern]));
      gauge =
          moved(
              inside,
              polytope(last, inside, Math.min(LONGEST_STEP, 1.5 * nearness * width))
                  .maximiser(slopes(quantity, last, direction)));
      if (MathArrays.distanceInf(gauge, last) <= CONVERGED * width) {
        break;
      }
    }
    return gauge;
  }

  /** The furthest that the quantity moves from its central value within the region. */
  double spread(Quantity quantity, double central) {
    Stream<double[]> steepest =
        orbit.graph().qubits() > MOST_QUBITS_REFINED
            ? Stream.empty()
            : Stream.of(-1, 1)
                .map(
                    direction ->
                        orbit.fidelities(
                            moved(
                                centre,
                                aboutCentre.maximiser(slopes(quantity, centre, direction)))));
    return Stream.concat(fidelitiesAtCorners.stream(), steepest)
        .mapToDouble(fidelities -> Math.abs(quantity.value(fidelities) - central))
        .max()
        .orElse(0);
  }

  private double[] slopes(Quantity quantity, double[] gauge, int direction) {
    return onPatterns(
        orbit.graph().boundary(quantity.gradient(orbit.fidelities(gauge))), direction);
  }

  private double[] onPatterns(double[] byPattern, int direction) {
    double[] along = new double[patterns.size()];
    Arrays.setAll(along, axis -> direction * byPattern[patterns.get(axis)]);
    return along;
  }

  /** The conditions linearised about one gauge, as limits on a step from another. */
  private Polytope polytope(double[] about, double[] origin, double reach) {
    List<Face> faces = box(patterns.size(), reach);
    for (Bound bound : positivity.about(about)) {
      double atOrigin = bound.value();
      for (int axis = 0; axis < patterns.size(); axis++) {
        atOrigin += bound.slopes()[axis] * (origin[patterns.get(axis)] - about[patterns.get(axis)]);
      }
      faces.add(new Face(bound.slopes(), atOrigin + slack * bound.standardError()));
    }
    return new Polytope(patterns.size(), faces);
  }

  /** The step after which the lowest rate, counted in its standard errors, is as high as can be. */
  private double[] safestStep(List<Bound> bounds) {
    int margin = patterns.size();
    double shortfall = shortfall(bounds);
    double unit = bounds.stream().mapToDouble(bound -> bound.standardError()).max().orElse(1);
    List<Face> faces = box(margin + 1, LONGEST_STEP);
    for (Bound bound : bounds) {
      double[] slopes = Arrays.copyOf(bound.slopes(), margin + 1);
      slopes[margin] = -bound.standardError() / unit;
      faces.add(new Face(slopes, bound.value() + shortfall * bound.standardError()));
    }
    return new Polytope(margin + 1, faces).maximiser(outward(margin + 1, 2 * margin));
  }

  private static double shortfall(List<Bound> bounds) {
    return bounds.stream()
        .mapToDouble(bound -> -bound.value() / bound.standardError())
        .max()
        .orElse(0);
  }

  /** The gauges in which each pattern's own is highest and lowest. */
  private List<double[]> corners(double[] inside) {
    Polytope polytope = polytope(inside, inside, LONGEST_STEP);
    return IntStream.range(0, 2 * patterns.size())
        .mapToObj(side -> moved(inside, polytope.maximiser(outward(patterns.size(), side))))
        .toList();
  }

  private double[] moved(double[] gauge, double[] step) {
    double[] moved = gauge.clone();
    for (int axis = 0; axis < patterns.size(); axis++) {
      moved[patterns.get(axis)] += step[axis];
    }
    return moved;
  }

  private static List<Face> box(int dimension, double reach) {
    List<Face> faces = new ArrayList<>();
    for (int side = 0; side < 2 * dimension; side++) {
      faces.add(new Face(outward(dimension, side), reach));
    }
    return faces;
  }

  private static double[] outward(int dimension, int side) {
    double[] vector = new double[dimension];
    vector[side / 2] = side % 2 == 0 ? 1 : -1;
    return vector;
  }
}
