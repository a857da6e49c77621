package org.midwatch.science.internal.engines.errormodels;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.science.internal.engines.matching.MatchingDecoder;
import org.midwatch.science.internal.engines.matching.PairedScore;

/**
 * The model to hand to a decoder: a learned one if held-out shots speak for it, or else the prior.
 *
 * @param score of the learned model against the prior, whichever is handed over. It is empty if no
 *     shots could be decoded
 */
public record DecoderModel(DetectorErrorModel model, Verdict verdict, Optional<PairedScore> score) {
  /** The learned model must win, and the shots must rule out that it truly loses this much. */
  private static final double TOLERATED_LOSS = 0.02;

  /** Standard errors, for 95% on one side. */
  private static final double CONFIDENCE = 1.645;

  /** Bounds the time that scoring takes: about ten CPU seconds for each model. */
  private static final double AFFORDABLE_PAIRINGS = 1e7;

  /** A code that seldom fails gets this many times the effort, if that can settle its score. */
  private static final int MORE_EFFORT = 5;

  private static final int FEWEST_MISTAKES_TO_GO_ON = 5;
  private static final int ENOUGH_MISTAKES = 1000;

  /** Which model is handed over, and why. */
  public enum Verdict {
    LEARNED(
        "The model is the learned one, which made fewer mistakes than the prior on held-out"
            + " shots."),
    NO_BETTER(
        "The model is the prior, since the learned one made no fewer mistakes on held-out shots."),
    TOO_FEW_MISTAKES(
        "The model is the prior, since the shots hold too few logical errors to show that a learned"
            + " one is no worse. Give more shots."),
    NO_OBSERVABLES(
        "The model is the prior, since a learned one cannot be scored without observables. Give the"
            + " observables' flips, of a circuit in which errors can flip them."),
    NOT_MATCHABLE(
        "The model is the prior, since some of its errors do not split into parts of one or two"
            + " detectors, and so matching cannot score a learned one.");

    private final String explanation;

    Verdict(String explanation) {
      this.explanation = explanation;
    }

    public String explanation() {
      return explanation;
    }
  }

  /**
   * Decodes each fold of the shots with a model learned from the others. There is one candidate and
   * its score is reported whatever the verdict, so no selection enters the score. A learned model
   * that is handed over is learned from all shots.
   */
  public static DecoderModel choose(DetectorErrorModel prior, DetectionEvents events) {
    return choose(prior, events, AFFORDABLE_PAIRINGS);
  }

  static DecoderModel choose(DetectorErrorModel prior, DetectionEvents events, double pairings) {
    if (!MatchingDecoder.canMatch(prior)) {
      return new DecoderModel(prior, Verdict.NOT_MATCHABLE, Optional.empty());
    }
    if (events.observables().isEmpty()
        || prior.errors().stream().allMatch(error -> error.symptom().observables() == 0)) {
      return new DecoderModel(prior, Verdict.NO_OBSERVABLES, Optional.empty());
    }
    ShotTable detectors = events.detectors();
    ShotTable observables = events.observables().get();
    ModelLearner learner = new ModelLearner(prior, detectors);
    MatchingDecoder priorDecoder = new MatchingDecoder(prior);
    int[] scored = priorDecoder.affordableShots(detectors, pairings);
    BitSet priorMistakes = priorDecoder.mistakes(detectors, observables, scored);
    if (scored.length < detectors.shots()
        && priorMistakes.cardinality() >= FEWEST_MISTAKES_TO_GO_ON
        && priorMistakes.cardinality() < ENOUGH_MISTAKES) {
      scored = priorDecoder.affordableShots(detectors, MORE_EFFORT * pairings);
      priorMistakes = priorDecoder.mistakes(detectors, observables, scored);
    }
    PairedScore score =
        PairedScore.of(
            priorMistakes, heldOutMistakes(learner, detectors, observables, scored), scored.length);
    Verdict verdict = judge(score);
    return new DecoderModel(
        verdict == Verdict.LEARNED ? learner.learn(Folds.NONE) : prior,
        verdict,
        Optional.of(score));
  }

  private static BitSet heldOutMistakes(
      ModelLearner learner, ShotTable detectors, ShotTable observables, int[] scored) {
    BitSet mistakes = new BitSet();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      int heldOut = fold;
      int[] shots = Arrays.stream(scored).filter(shot -> Folds.of(shot) == heldOut).toArray();
      if (shots.length > 0) {
        MatchingDecoder learned = new MatchingDecoder(learner.learn(heldOut));
        mistakes.or(learned.mistakes(detectors, observables, shots));
      }
    }
    return mistakes;
  }

  static Verdict judge(PairedScore score) {
    if (score.priorMistakes() == 0) {
      return Verdict.TOO_FEW_MISTAKES;
    }
    if (score.gain() <= 0) {
      return Verdict.NO_BETTER;
    }
    return score.gain() - CONFIDENCE * score.gainStderr() > -TOLERATED_LOSS
        ? Verdict.LEARNED
        : Verdict.TOO_FEW_MISTAKES;
  }

  public boolean isLearned() {
    return verdict == Verdict.LEARNED;
  }

  /** How many of the scored shots were decoded wrongly, held out, under the model handed over. */
  public Optional<Integer> mistakes() {
    return score.map(each -> isLearned() ? each.candidateMistakes() : each.priorMistakes());
  }
}
