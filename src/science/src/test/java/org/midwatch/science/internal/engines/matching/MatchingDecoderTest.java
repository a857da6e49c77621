package org.midwatch.science.internal.engines.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

class MatchingDecoderTest {
  private static ErrorEvent edge(double chance, long observables, Integer... ends) {
    return new ErrorEvent(chance, List.of(new Symptom(List.of(ends), observables)));
  }

  private static DetectorErrorModel model(int detectors, List<ErrorEvent> errors) {
    return new DetectorErrorModel(Collections.nCopies(detectors, List.of()), 2, errors);
  }

  /** Shot s fires the detectors that are the bits of s. */
  private static long[] predictEveryPattern(DetectorErrorModel model) {
    int patterns = 1 << model.detectors();
    return new MatchingDecoder(model)
        .predict(
            ShotTable.of(patterns, model.detectors(), (shot, bit) -> (shot >> bit & 1) != 0),
            IntStream.range(0, patterns).toArray());
  }

  @Test
  void anEvenRepetitionCodeIsDecodedByMajority() {
    List<ErrorEvent> errors = new ArrayList<>(List.of(edge(0.1, 1, 0), edge(0.1, 0, 5)));
    IntStream.range(0, 5).forEach(check -> errors.add(edge(0.1, 0, check, check + 1)));
    long[] predictions = predictEveryPattern(model(6, errors));

    for (int flips = 0; flips < 1 << 7; flips++) {
      int syndrome = (flips ^ flips >> 1) & 63;
      assertThat(predictions[syndrome] == (flips & 1)).isEqualTo(Integer.bitCount(flips) <= 3);
    }
  }

  /** The graphs have two observables, and some lack a boundary or have edges likelier than not. */
  @Test
  void thePredictionIsThatOfTheLikeliestSetOfEdges() {
    Random random = new Random(1);
    int detectors = 7;
    for (int trial = 0; trial < 60; trial++) {
      Map<List<Integer>, ErrorEvent> edges = new LinkedHashMap<>();
      while (edges.size() < 12) {
        int first = random.nextInt(detectors);
        int second = random.nextInt(detectors);
        double chance = random.nextDouble(0.001, trial % 2 == 0 ? 0.3 : 0.9);
        if (first < second) {
          edges.put(List.of(first, second), edge(chance, random.nextInt(4), first, second));
        } else if (first == second && trial % 3 > 0) {
          edges.put(List.of(first), edge(chance, random.nextInt(4), first));
        }
      }
      List<ErrorEvent> errors = List.copyOf(edges.values());
      long[] predictions = predictEveryPattern(model(detectors, errors));

      likeliestObservables(errors)
          .forEach(
              (syndrome, observables) ->
                  assertThat(predictions[syndrome])
                      .as("%s in %s", syndrome, errors)
                      .isEqualTo(observables));
    }
  }

  private static Map<Integer, Long> likeliestObservables(List<ErrorEvent> errors) {
    Map<Integer, Double> best = new HashMap<>();
    Map<Integer, Long> answers = new HashMap<>();
    for (int subset = 0; subset < 1 << errors.size(); subset++) {
      int syndrome = 0;
      long observables = 0;
      double odds = 1;
      for (int rest = subset; rest != 0; rest &= rest - 1) {
        ErrorEvent error = errors.get(Integer.numberOfTrailingZeros(rest));
        for (int detector : error.parts().get(0).detectors()) {
          syndrome ^= 1 << detector;
        }
        observables ^= error.parts().get(0).observables();
        odds *= error.probability() / (1 - error.probability());
      }
      if (odds > best.getOrDefault(syndrome, 0.0)) {
        best.put(syndrome, odds);
        answers.put(syndrome, observables);
      }
    }
    return answers;
  }

  @Test
  void partsOnOneEdgeAddUp() {
    // The way out through detector 1 has the odds 1/16, which two errors of 0.04 beat and one does
    // not.
    List<ErrorEvent> errors =
        new ArrayList<>(List.of(edge(0.04, 1, 0), edge(0.2, 0, 0, 1), edge(0.2, 0, 1)));
    assertThat(predictEveryPattern(model(3, errors))[1]).isZero();

    errors.add(
        new ErrorEvent(0.04, List.of(new Symptom(List.of(0), 1), new Symptom(List.of(2), 0))));
    assertThat(predictEveryPattern(model(3, errors))[1]).isOne();
  }

  @Test
  void aShotIsAMistakeIfAnyObservableIsWrong() {
    MatchingDecoder decoder = new MatchingDecoder(model(1, List.of(edge(0.1, 2, 0))));
    ShotTable fired = ShotTable.of(4, 1, (shot, bit) -> true);
    ShotTable flips = ShotTable.of(4, 2, (shot, bit) -> (shot >> bit & 1) != 0);

    assertThat(decoder.mistakes(fired, flips, new int[] {1, 2, 3}).stream()).containsExactly(1, 3);
  }

  @Test
  void aLimitedEffortIsSpreadOverTheRun() {
    MatchingDecoder decoder =
        new MatchingDecoder(
            model(2, List.of(edge(0.1, 1, 0), edge(0.1, 0, 0, 1), edge(0.1, 0, 1))));

    assertThat(decoder.affordableShots(ShotTable.of(1000, 2, (shot, bit) -> true), 4))
        .containsExactly(0, 250, 500, 750);
    assertThat(decoder.affordableShots(ShotTable.of(1000, 2, (shot, bit) -> false), 4))
        .hasSize(1000);
  }

  @Test
  void aPartOfThreeDetectorsIsRefused() {
    assertThatThrownBy(() -> new MatchingDecoder(model(3, List.of(edge(0.1, 1, 0, 1, 2)))))
        .hasMessageContaining("one or two detectors");
  }
}
