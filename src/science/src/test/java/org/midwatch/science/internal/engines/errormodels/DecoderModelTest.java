package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.science.internal.engines.errormodels.TestModels.error;
import static org.midwatch.science.internal.engines.errormodels.TestModels.mistakes;
import static org.midwatch.science.internal.engines.errormodels.TestModels.plus;
import static org.midwatch.science.internal.engines.errormodels.TestModels.repetition;
import static org.midwatch.science.internal.engines.errormodels.TestModels.sample;
import static org.midwatch.science.internal.engines.errormodels.TestModels.uneven;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.science.internal.engines.errormodels.DecoderModel.Verdict;
import org.midwatch.science.internal.engines.matching.MatchingDecoder;
import org.midwatch.science.internal.engines.matching.PairedScore;

class DecoderModelTest {
  private static final DetectorErrorModel PRIOR = repetition(4, 4, 0.06);
  private static final DetectorErrorModel TRUTH = uneven(PRIOR, 0.8, new Random(11));

  @Test
  void aBetterModelIsHandedOverWithTheGainThatFreshShotsShow() {
    DecoderModel chosen = DecoderModel.choose(PRIOR, sample(TRUTH, 10_000, new Random(12)));
    DetectionEvents fresh = sample(TRUTH, 10_000, new Random(13));
    PairedScore score = chosen.score().orElseThrow();

    assertThat(chosen.verdict()).isEqualTo(Verdict.LEARNED);
    assertThat(chosen.mistakes()).contains(score.candidateMistakes());
    assertThat(1 - (double) mistakes(chosen.model(), fresh) / mistakes(PRIOR, fresh))
        .isPositive()
        .isCloseTo(score.gain(), within(3 * Math.sqrt(2) * score.gainStderr()));
  }

  @Test
  void aModelThatFitsTheSyndromesButDecodesWorseIsWithheld() {
    // The flips are the prior's own predictions, but for one shot in 50.
    ShotTable detectors = sample(TRUTH, 3000, new Random(14)).detectors();
    long[] predicted =
        new MatchingDecoder(PRIOR).predict(detectors, IntStream.range(0, 3000).toArray());
    ShotTable flips =
        ShotTable.of(3000, 1, (shot, bit) -> (predicted[shot] == 1) != (shot % 50 == 0));
    DecoderModel chosen =
        DecoderModel.choose(PRIOR, new DetectionEvents(detectors, Optional.of(flips)));

    assertThat(chosen.verdict()).isEqualTo(Verdict.NO_BETTER);
    assertThat(chosen.model()).isSameAs(PRIOR);
    assertThat(chosen.mistakes()).contains(60);
    assertThat(chosen.score().orElseThrow().gain()).isNegative();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, TOO_FEW_MISTAKES",
    "3, 1, 10, TOO_FEW_MISTAKES",
    "60, 55, 300, TOO_FEW_MISTAKES",
    "60, 60, 300, NO_BETTER",
    "90, 50, 300, LEARNED",
    "1500, 1450, 7000, LEARNED"
  })
  void aWinCountsOnlyIfTheShotsRuleOutALoss(
      int onlyPrior, int onlyCandidate, int both, Verdict verdict) {
    assertThat(DecoderModel.judge(new PairedScore(25_000, onlyPrior, onlyCandidate, both)))
        .isEqualTo(verdict);
  }

  @Test
  void whatCannotBeScoredKeepsThePrior() {
    DetectionEvents shots = sample(TRUTH, 500, new Random(15));
    DetectorErrorModel unsplit = plus(PRIOR, List.of(error(0.01, 0, 0, 1, 2)));

    assertThat(DecoderModel.choose(PRIOR, new DetectionEvents(shots.detectors(), Optional.empty())))
        .isEqualTo(new DecoderModel(PRIOR, Verdict.NO_OBSERVABLES, Optional.empty()));
    assertThat(DecoderModel.choose(unsplit, shots))
        .isEqualTo(new DecoderModel(unsplit, Verdict.NOT_MATCHABLE, Optional.empty()));
  }

  @Test
  void moreShotsAreScoredOnlyIfTheyCanSettleTheScore() {
    DetectionEvents shots = sample(TRUTH, 5000, new Random(16));
    MatchingDecoder decoder = new MatchingDecoder(PRIOR);

    assertThat(DecoderModel.choose(PRIOR, shots, 20).score().orElseThrow().shots())
        .isEqualTo(decoder.affordableShots(shots.detectors(), 20).length);
    assertThat(DecoderModel.choose(PRIOR, shots, 2000).score().orElseThrow().shots())
        .isEqualTo(decoder.affordableShots(shots.detectors(), 10_000).length)
        .isLessThan(5000);
  }

  /** Each device has noise of its own. The truth is taken from ten times as many fresh shots. */
  @Test
  @Tag("slow")
  void theGainsErrorCoversWhatTheLearnedModelGainsOnFreshShots() {
    Random random = new Random(17);
    int devices = 200;
    int covered = 0;
    int handedOver = 0;
    for (int device = 0; device < devices; device++) {
      DetectorErrorModel prior = uneven(PRIOR, 0.2, random);
      DetectorErrorModel truth = uneven(prior, device % 4 * 0.2, random);
      DetectionEvents shots = sample(truth, 2000, random);
      DetectionEvents fresh = sample(truth, 20_000, random);
      DecoderModel chosen = DecoderModel.choose(prior, shots);
      PairedScore score = chosen.score().orElseThrow();
      double gain =
          1
              - (double)
                      mistakes(new ModelLearner(prior, shots.detectors()).learn(Folds.NONE), fresh)
                  / mistakes(prior, fresh);
      double freshError = score.gainStderr() / Math.sqrt(10);
      covered +=
          Math.abs(gain - score.gain()) < 1.96 * Math.hypot(score.gainStderr(), freshError) ? 1 : 0;
      if (chosen.isLearned()) {
        handedOver++;
        assertThat(gain).isGreaterThan(-3 * freshError);
      }
    }

    System.out.printf("Covered %d and handed over %d of %d%n", covered, handedOver, devices);
    assertThat((double) covered / devices)
        .isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / devices)));
  }
}
