package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.science.internal.engines.errormodels.TestModels.error;
import static org.midwatch.science.internal.engines.errormodels.TestModels.mistakes;
import static org.midwatch.science.internal.engines.errormodels.TestModels.model;
import static org.midwatch.science.internal.engines.errormodels.TestModels.plus;
import static org.midwatch.science.internal.engines.errormodels.TestModels.repetition;
import static org.midwatch.science.internal.engines.errormodels.TestModels.sample;
import static org.midwatch.science.internal.engines.errormodels.TestModels.uneven;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

class ModelLearnerTest {
  private static final DetectorErrorModel PRIOR = repetition(4, 6, 0.03);

  private static DetectorErrorModel learnFrom(
      DetectorErrorModel prior, DetectorErrorModel truth, int shots) {
    return new ModelLearner(prior, sample(truth, shots, new Random(6)).detectors())
        .learn(Folds.NONE);
  }

  private static double chance(DetectorErrorModel model, List<Integer> ends) {
    ModelEdges edges = new ModelEdges(model);
    return Attenuation.toProbability(edges.priorAttenuations()[edges.find(ends).orElseThrow()]);
  }

  /** The moments of the same shots set the scale: a likelihood should do as well. */
  @ParameterizedTest
  @ValueSource(doubles = {0.0003, 0.03, 0.2})
  void unevenEdgesAreRecoveredWhateverThePriorsLevel(double level) {
    DetectorErrorModel truth = uneven(PRIOR, 0.6, new Random(7));
    ShotTable shots = sample(truth, 50_000, new Random(8)).detectors();
    DetectorErrorModel learned = new ModelLearner(repetition(4, 6, level), shots).learn(Folds.NONE);
    EventEstimates moments = EventEstimates.of(PRIOR, shots);

    for (ErrorEvent error : truth.errors()) {
      List<Integer> ends = error.symptom().detectors();
      assertThat(chance(learned, ends))
          .as("%s", ends)
          .isCloseTo(error.probability(), within(4 * moments.rate(ends).orElseThrow().stderr()));
    }
  }

  @Test
  void theHeldOutFoldDoesNotEnterTheModel() {
    ShotTable shots = sample(PRIOR, 2000, new Random(9)).detectors();
    ShotTable other =
        ShotTable.of(2000, 24, (shot, bit) -> Folds.of(shot) != 2 && shots.isSet(shot, bit));

    assertThat(new ModelLearner(PRIOR, other).learn(2))
        .isEqualTo(new ModelLearner(PRIOR, shots).learn(2));
    assertThat(new ModelLearner(PRIOR, other).learn(1))
        .isNotEqualTo(new ModelLearner(PRIOR, shots).learn(1));
  }

  @Test
  void anErrorThatLastsGainsAnEdgeWhichOtherwiseFades() {
    DetectorErrorModel lasting =
        plus(PRIOR, IntStream.range(0, 16).mapToObj(d -> error(0.01, 0, d, d + 8)).toList());
    double stderr = 0.001;

    assertThat(chance(learnFrom(PRIOR, lasting, 20_000), List.of(5, 13)))
        .isCloseTo(0.01, within(3 * stderr));
    assertThat(chance(learnFrom(PRIOR, PRIOR, 20_000), List.of(5, 13))).isLessThan(stderr);
  }

  @Test
  void aLastingErrorFlipsTheObservablesOnItsWay() {
    DetectorErrorModel chain =
        new DetectorErrorModel(
            repetition(1, 4, 0.1).coordinates(),
            1,
            List.of(error(0.1, 1, 0, 1), error(0.1, 0, 1, 2), error(0.1, 0, 2, 3)));

    assertThat(LastingErrors.missingFrom(new ModelEdges(chain), DetectorRounds.of(chain)))
        .extracting(ErrorEvent::symptom)
        .containsExactly(
            new Symptom(List.of(0, 2), 1),
            new Symptom(List.of(0, 3), 1),
            new Symptom(List.of(1, 3), 0));
  }

  @Test
  void errorsOfSeveralPartsKeepThemAndAddUpToTheEdges() {
    ErrorEvent both =
        new ErrorEvent(0.02, List.of(new Symptom(List.of(0), 1), new Symptom(List.of(1), 0)));
    ModelEdges edges =
        new ModelEdges(model(2, List.of(error(0.01, 1, 0), error(0.03, 0, 1), both)));
    List<ErrorEvent> errors = edges.errorsWith(new double[] {0.2, 0.05});

    assertThat(errors.get(2).parts()).isEqualTo(both.parts());
    assertThat(new ModelEdges(model(2, errors)).priorAttenuations())
        .containsExactly(new double[] {0.2, 0.05}, within(1e-6));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault("a check reads at random", 5, round -> error(0.5, 0, 4 * round + 1, 4 * round + 5)),
        fault(
            "a check mostly reads wrong", 5, round -> error(0.95, 0, 4 * round + 1, 4 * round + 5)),
        fault("a data qubit is random", 6, round -> error(0.5, 0, 4 * round + 1, 4 * round + 2)),
        fault("the observable's qubit is random", 6, round -> error(0.5, 1, 4 * round)),
        fault("one detector is random", 1, round -> error(0.5, 0, 9)),
        fault("one detector is inverted", 1, round -> error(0.9, 0, 9)),
        fault("a check's detectors are each random", 6, round -> error(0.5, 0, 4 * round + 1)));
  }

  private static Arguments fault(String name, int rounds, IntFunction<ErrorEvent> error) {
    return Arguments.of(name, IntStream.range(0, rounds).mapToObj(error).toList());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void brokenDetectorsLeaveAModelAThirdOfTheWayToTheTruthOrMore(
      String name, List<ErrorEvent> fault) {
    DetectorErrorModel truth = plus(PRIOR, fault);
    DetectorErrorModel learned = learnFrom(PRIOR, truth, 5000);
    DetectionEvents fresh = sample(truth, 3000, new Random(10));
    int before = mistakes(PRIOR, fresh);

    assertThat(learned.errors())
        .allMatch(error -> error.probability() > 0 && error.probability() < 0.5);
    assertThat((double) mistakes(learned, fresh))
        .isLessThan(before - (before - mistakes(truth, fresh)) / 3.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shotsThatNeverOrAlwaysFireStillGiveAModel(boolean fired) {
    assertThat(
            new ModelLearner(PRIOR, ShotTable.of(1000, 24, (shot, bit) -> fired))
                .learn(Folds.NONE)
                .errors())
        .allMatch(error -> error.probability() > 0 && error.probability() < 0.5);
  }
}
