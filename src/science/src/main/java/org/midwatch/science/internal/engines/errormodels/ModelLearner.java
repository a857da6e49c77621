package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;

/** Learns a model for matching: the likeliest edges, under log-normal priors about the prior's. */
final class ModelLearner {
  /** The fit and the widths of its priors are found in turn, this many times. */
  private static final int STAGES = 4;

  private static final int STEPS_PER_STAGE = 10;

  /** In log likelihood, for each edge. Moving by a standard error costs one half. */
  private static final double TOLERANCE = 1e-4;

  private final DetectorErrorModel prior;
  private final ShotTable shots;
  private final Set<Integer> setAside;
  private final ModelEdges edges;
  private final double[] priorAttenuations;
  private final DetectorRounds rounds;
  private final int edgesOfPrior;
  private final WindowLikelihood likelihood;

  ModelLearner(DetectorErrorModel prior, ShotTable shots) {
    this.prior = prior;
    this.shots = shots;
    setAside = ModelEvents.setAside(prior, shots);
    rounds = DetectorRounds.of(prior);
    ModelEdges given = new ModelEdges(prior);
    edgesOfPrior = given.size();
    List<ErrorEvent> errors = new ArrayList<>(prior.errors());
    errors.addAll(LastingErrors.missingFrom(given, rounds));
    edges = new ModelEdges(withErrors(errors));
    priorAttenuations = edges.priorAttenuations();
    likelihood = new WindowLikelihood(edges, shots, setAside);
  }

  /** Learns from all folds but one, which may be {@link Folds#NONE}. */
  DetectorErrorModel learn(int heldOut) {
    int used =
        (int) IntStream.range(0, shots.shots()).filter(shot -> Folds.of(shot) != heldOut).count();
    EdgeEffects effects = new EdgeEffects(edges, rounds, edgesOfPrior);
    double[] values = effects.uniform(roughScale(heldOut, used));
    for (int stage = 0; stage < STAGES; stage++) {
      double[] information = information(attenuations(effects, values), used);
      if (stage > 0) {
        effects.updateWidths(values, information);
      }
      values = likeliest(effects, values, information, heldOut);
    }
    double[] attenuations = attenuations(effects, values);
    List<ErrorEvent> errors = new ArrayList<>(edges.errorsWith(attenuations));
    errors.addAll(Erasures.of(setAside, edges, attenuations, shots));
    return withErrors(errors);
  }

  private DetectorErrorModel withErrors(List<ErrorEvent> errors) {
    return new DetectorErrorModel(prior.coordinates(), prior.observables(), errors);
  }

  /** How much more often detectors fire than the prior says. It starts the search. */
  private double roughScale(int heldOut, int shotsUsed) {
    double fired = 1;
    double expected = 1;
    for (int detector = 0; detector < shots.bits(); detector++) {
      if (!setAside.contains(detector)) {
        expected +=
            shotsUsed * Attenuation.toProbability(edges.totalAt(detector, priorAttenuations));
        for (int word = 0; word < ShotTable.wordsFor(shots.shots()); word++) {
          fired +=
              Folds.of(word * Long.SIZE) == heldOut ? 0 : Long.bitCount(shots.word(detector, word));
        }
      }
    }
    return fired / expected;
  }

  private double[] attenuations(EdgeEffects effects, double[] values) {
    double[] attenuations = new double[edges.size()];
    Arrays.setAll(
        attenuations, edge -> priorAttenuations[edge] * Math.exp(effects.logRatio(values, edge)));
    return attenuations;
  }

  /**
   * Roughly the inverse variance of each edge's log attenuation. Its ends fire together through the
   * edge or by coincidence, and their other edges weaken the signal.
   */
  private double[] information(double[] attenuations, int shotsUsed) {
    double[] totals =
        IntStream.range(0, shots.bits()).mapToDouble(d -> edges.totalAt(d, attenuations)).toArray();
    double[] information = new double[edges.size()];
    for (int edge = 0; edge < information.length; edge++) {
      List<Integer> ends = edges.detectors(edge);
      if (!setAside.containsAll(ends)) {
        double own = attenuations[edge];
        double first = totals[ends.get(0)] - own;
        double second = totals[ends.get(ends.size() - 1)] - own;
        double variance = (Math.expm1(2 * own) + first * second) * Math.exp(first + second);
        information[edge] = shotsUsed * own * own / variance;
      }
    }
    return information;
  }

  private double[] likeliest(
      EdgeEffects effects, double[] start, double[] information, int heldOut) {
    double[] scales = effects.sumOverEdges(information);
    Arrays.setAll(scales, effect -> 1 / Math.sqrt(scales[effect] + effects.precision(effect)));
    UnaryOperator<double[]> valuesAt =
        point -> MathArrays.ebeAdd(start, MathArrays.ebeMultiply(point, scales));
    QuasiNewtonSearch.Objective negativeLogPosterior =
        (point, gradient) -> {
          double[] values = valuesAt.apply(point);
          double[] attenuations = attenuations(effects, values);
          double[] slopes = new double[attenuations.length];
          double cost = -likelihood.logLikelihood(attenuations, heldOut, slopes);
          double[] pulls = effects.sumOverEdges(MathArrays.ebeMultiply(slopes, attenuations));
          for (int effect = 0; effect < values.length; effect++) {
            double restoring = values[effect] * effects.precision(effect);
            cost += values[effect] * restoring / 2;
            gradient[effect] = (restoring - pulls[effect]) * scales[effect];
          }
          return cost;
        };
    return valuesAt.apply(
        QuasiNewtonSearch.minimise(
            negativeLogPosterior, start.length, STEPS_PER_STAGE, TOLERANCE * edges.size()));
  }
}
