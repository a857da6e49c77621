package org.midwatch.science.internal.engines.gauge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.midwatch.science.internal.engines.parityfit.ParityFit;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Finding.Estimate;
import org.midwatch.science.result.Finding.Range;
import org.midwatch.science.result.NoiseModel;

/** Estimates the learnable quantities of a gadget's noise from a fit, and bounds the others. */
public final class LearnedNoise {
  /** The standard errors by which each end of an interval is widened. */
  public static final double WIDENING = 1.96;

  private static final double IMPLAUSIBLE_SLACK = 3;
  // Cosines, in whole numbers, of sixteen directions around a circle.
  private static final int[] DIRECTIONS = {1, 2, 1, 1, 0, -1, -1, -2, -1, -2, -1, -1, 0, 1, 1, 2};

  private final PatternGraph graph;
  private final Notation notation;
  private final ParityFit fit;
  private final GaugeOrbit orbit;
  // Absent if part of the cycle space is unmeasured: every rate depends on all of it.
  private final Optional<PhysicalRegion> region;

  /**
   * Finds the physical gauges of a fit.
   *
   * @param paths the walks that fix all that is learnable
   * @param spamFactor a pattern's measured mean at depth 0, if there is one
   */
  public LearnedNoise(
      PatternGraph graph,
      List<Chain> paths,
      ParityFit fit,
      IntFunction<Optional<Estimate>> spamFactor) {
    this.graph = graph;
    this.fit = fit;
    notation = new Notation(graph);
    orbit = new GaugeOrbit(graph, fit);
    boolean whole = paths.stream().allMatch(this::isMeasured);
    double[] start = orbit.gaugeNearestPerfect(edge -> true);
    region =
        whole
            ? Optional.of(
                new PhysicalRegion(
                    orbit, new PositivityConstraints(orbit, start, spamFactor), start))
            : Optional.empty();
  }

  /** Whether every learnable dimension was measured. */
  public boolean isWhole() {
    return region.isPresent();
  }

  /** Whether every gauge leaves some error rate clearly negative, which the model forbids. */
  public boolean isUnphysical() {
    return region.filter(found -> found.extraSlack() > IMPLAUSIBLE_SLACK).isPresent();
  }

  /**
   * An estimate if the quantity is learnable, else a range; empty if the data it needs are missing.
   */
  public Optional<Finding> find(Quantity quantity) {
    Optional<String> obstacle = notation.obstacle(quantity);
    if (obstacle.isPresent()) {
      return region.map(found -> range(quantity, found, obstacle.get()));
    }
    if (region.isEmpty()) {
      return isMeasured(quantity) ? Optional.of(estimateAlone(quantity)) : Optional.empty();
    }
    double[] fidelities = orbit.fidelities(region.get().centre());
    // A learnable rate still moves with the gauge at second order, here taken as uniform over its
    // range.
    double value = quantity.value(fidelities);
    double gaugeError = region.get().spread(quantity, value) / Math.sqrt(3);
    return Optional.of(fit.estimate(value, orbit.standardError(quantity, fidelities), gaugeError));
  }

  /**
   * A learnable quantity from its own fidelities alone, in the gauge that brings those nearest to
   * 1.
   */
  private Estimate estimateAlone(Quantity quantity) {
    double[] involved = graph.firstOrder(quantity);
    double[] fidelities = orbit.fidelities(orbit.gaugeNearestPerfect(edge -> involved[edge] != 0));
    return fit.estimate(quantity.value(fidelities), orbit.standardError(quantity, fidelities), 0);
  }

  private Range range(Quantity quantity, PhysicalRegion physical, String reason) {
    double widening = WIDENING * orbit.standardError(quantity, orbit.fidelities(physical.centre()));
    double least = quantity.value(orbit.fidelities(physical.extreme(quantity, -1)));
    double most = quantity.value(orbit.fidelities(physical.extreme(quantity, 1)));
    DoubleUnaryOperator possible = value -> Math.max(0, Math.min(quantity.ceiling(), value));
    return new Range(
        possible.applyAsDouble(Math.min(least, most) - widening),
        possible.applyAsDouble(Math.max(least, most) + widening),
        reason);
  }

  /** One physical model, if all that is learnable was measured. */
  public Optional<NoiseModel> model(HeadlineRate headline, List<Double> spamFlips) {
    return region.map(found -> new CentralModel(orbit, found, headline).withSpam(spamFlips));
  }

  /** The corners of the physical region in the plane of two fidelities; empty if it is unknown. */
  public List<Figure.Corner> outline(int across, int up) {
    Set<Figure.Corner> corners = new LinkedHashSet<>();
    for (int point = 0; region.isPresent() && point < DIRECTIONS.length; point++) {
      int cosine = DIRECTIONS[point];
      int sine = DIRECTIONS[(point + 3 * DIRECTIONS.length / 4) % DIRECTIONS.length];
      List<Integer> multiplied = new ArrayList<>();
      List<Integer> divided = new ArrayList<>();
      (cosine > 0 ? multiplied : divided).addAll(Collections.nCopies(Math.abs(cosine), across));
      (sine > 0 ? multiplied : divided).addAll(Collections.nCopies(Math.abs(sine), up));
      double[] fidelities =
          orbit.fidelities(region.get().extreme(new Chain(multiplied, divided), 1));
      corners.add(new Figure.Corner(fidelities[across], fidelities[up]));
    }
    return List.copyOf(corners);
  }

  /** Whether the fit had the data that this quantity needs. */
  public boolean isMeasured(Quantity quantity) {
    return fit.determines(graph.firstOrder(quantity));
  }
}
