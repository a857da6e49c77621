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
  private static final int STAGES = Integer.getInteger("stages", 4);

  private static final int STEPS_PER_STAGE = Integer.getInteger("steps", 10);

  /** In log likelihood, for each edge. Moving by a standard error costs one half. */
  private static final double TOLERANCE = 1e-4;

  /** An edge this likely weighs next to nothing. */
  private static final double ERASED = 0.49;

  private final DetectorErrorModel prior;
  private final ShotTable shots;
  private final Set<Integer> setAside;
  private final ModelEdges edges;
  private final double[] priorAttenuations;
  private final DetectorRounds rounds;
  private final WindowLikelihood likelihood;

  ModelLearner(DetectorErrorModel prior, ShotTable shots) {
    this.prior = prior;
    this.shots = shots;
    setAside = ModelEvents.setAside(prior, shots);
    edges = new ModelEdges(prior);
    priorAttenuations = edges.priorAttenuations();
    rounds = DetectorRounds.of(prior);
    likelihood = new WindowLikelihood(edges, shots, setAside);
  }

  /** Learns from all folds but one, which may be {@link Folds#NONE}. */
  DetectorErrorModel learn(int heldOut) {
    int[] used =
        IntStream.range(0, shots.shots()).filter(shot -> Folds.of(shot) != heldOut).toArray();
    EdgeEffects effects = new EdgeEffects(edges, rounds);
    double[] values = effects.uniform(roughScale(heldOut, used.length));
    for (int stage = 0; stage < STAGES; stage++) {
      double[] information = information(attenuations(effects, values), used.length);
      if (stage > 0) {
        effects.updateWidths(values, information);
      }
      values = likeliest(effects, values, information, heldOut);
    }
    List<ErrorEvent> errors = new ArrayList<>(edges.errorsWith(attenuations(effects, values)));
    errors.addAll(erasures());
    return new DetectorErrorModel(prior.coordinates(), prior.observables(), errors);
  }

  /** How much more often detectors fire than the prior says. It starts the search. */
  private double roughScale(int heldOut, int shotsUsed) {
    double fired = 1;
    double expected = 1;
    for (int detector = 0; detector < shots.bits(); detector++) {
      if (!setAside.contains(detector)) {
        expected += shotsUsed * Attenuation.toProbability(total(priorAttenuations, detector));
        for (int word = 0; word < ShotTable.wordsFor(shots.shots()); word++) {
          fired +=
              Folds.of(word * Long.SIZE) == heldOut ? 0 : Long.bitCount(shots.word(detector, word));
        }
      }
    }
    return fired / expected;
  }

  private double total(double[] attenuations, int detector) {
    return Arrays.stream(edges.touching(detector)).mapToDouble(edge -> attenuations[edge]).sum();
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
        IntStream.range(0, shots.bits()).mapToDouble(d -> total(attenuations, d)).toArray();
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

  /** A check whose detectors are set aside says nothing, so the decoder may cross it for free. */
  private List<ErrorEvent> erasures() {
    return IntStream.range(0, edges.size())
        .mapToObj(edges::symptom)
        .filter(edge -> edge.detectors().size() == 2 && setAside.containsAll(edge.detectors()))
        .filter(
            edge -> rounds.check(edge.detectors().get(0)) == rounds.check(edge.detectors().get(1)))
        .map(edge -> new ErrorEvent(ERASED, List.of(edge)))
        .toList();
  }
}
