package org.midwatch.science.internal.protocols.syndromes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.science.internal.engines.errormodels.DecoderModel;
import org.midwatch.science.internal.engines.matching.PairedScore;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** What matching on held-out shots says of the code and of the learned model. */
final class DecoderMetrics {
  static final String LOGICAL_ERROR = "logical_error";
  private static final MetricType GAIN =
      new MetricType(MetricType.Kind.STATISTIC, MetricType.Worse.LOWER, MetricType.Tracking.NONE);
  private static final double CLEAR_ERRORS = 3;

  private final List<Metric> metrics = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  DecoderMetrics(DecoderModel decoder, DetectorErrorModel prior, int rounds) {
    notes.add(
        decoder.verdict().explanation()
            + decoder
                .score()
                .map(DecoderMetrics::describe)
                .orElse(" There is no logical_error either."));
    if (decoder.score().isPresent() && SingleErrors.defeatMatching(prior)) {
      notes.add(
          "Matching does not suit this circuit: it is wrong on single errors that their detectors"
              + " identify, as in a colour code. A decoder made for the code would have a lower"
              + " logical_error, and the gain above may not hold for it.");
    }
    decoder
        .score()
        .ifPresent(
            score -> {
              addLogicalError(decoder.mistakes().orElseThrow(), score.shots(), rounds);
              if (score.priorMistakes() > 0) {
                metrics.add(
                    new Metric(
                        "decoder_gain",
                        "on held-out shots",
                        new Finding.Estimate(score.gain(), score.gainStderr()),
                        GAIN,
                        "Share of the prior's decoding mistakes that the learned model saves"));
              }
            });
  }

  List<Metric> metrics() {
    return metrics;
  }

  List<String> notes() {
    return notes;
  }

  private void addLogicalError(int mistakes, int shots, int rounds) {
    double signal = 1 - 2.0 * mistakes / shots;
    // One mistake more and one fewer, so that a run with none does not look exact.
    double smoothed = (mistakes + 1.0) / (shots + 2);
    double error = 2 * Math.sqrt(smoothed * (1 - smoothed) / shots);
    if (signal <= CLEAR_ERRORS * error) {
      notes.add(
          "The decoder is wrong in "
              + Percent.of((double) mistakes / shots)
              + " of shots, which is no better than a guess, so there is no logical_error. Check"
              + " that the observables belong to these shots, or take fewer rounds.");
      return;
    }
    double perRound = Math.pow(signal, 1.0 / rounds);
    Finding.Estimate found =
        new Finding.Estimate((1 - perRound) / 2, perRound / signal * error / (2 * rounds));
    metrics.add(
        new Metric(
            LOGICAL_ERROR,
            "in one round, by matching",
            found,
            MetricType.RATE,
            "Chance of a logical error in one round"));
    notes.add(
        "logical_error, "
            + Percent.of(found)
            + ", is the e of 1 - 2P = C (1 - 2e)^"
            + rounds
            + " with C = 1, since one number of rounds cannot give C. So it has a share of the"
            + " errors of preparation and final readout; compare only runs of equal length.");
  }

  private static String describe(PairedScore score) {
    return String.format(
            Locale.ROOT,
            " In %,d held-out shots, matching made %,d mistakes with the prior and %,d with the"
                + " learned model",
            score.shots(),
            score.priorMistakes(),
            score.candidateMistakes())
        + (score.priorMistakes() == 0
            ? "."
            : String.format(
                Locale.ROOT,
                ": a gain of %.1f ± %.1f%%.",
                100 * score.gain(),
                100 * score.gainStderr()));
  }
}
