package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.science.internal.engines.errormodels.TestModels.model;
import static org.midwatch.science.internal.engines.errormodels.TestModels.repetition;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.midwatch.internal.detectors.DetectorErrorModel;

class DetectorRoundsTest {
  private static final DetectorErrorModel CODE = repetition(4, 6, 0.01);

  @Test
  void roundsAreFoundWithTimeLastOrFirstOrWithNoCoordinates() {
    List<List<Double>> timeFirst =
        CODE.coordinates().stream().map(place -> List.of(place.get(1), place.get(0))).toList();
    for (DetectorErrorModel model :
        List.of(
            CODE, new DetectorErrorModel(timeFirst, 1, CODE.errors()), model(24, CODE.errors()))) {
      DetectorRounds rounds = DetectorRounds.of(model);
      for (int detector = 0; detector < 24; detector++) {
        assertThat(rounds.check(detector)).isEqualTo(detector % 4);
        assertThat(rounds.round(detector)).isEqualTo(detector / 4);
      }
    }
  }

  @Test
  void onlyCopiesInTheBulkArePooled() {
    DetectorRounds rounds = DetectorRounds.of(CODE);

    assertThat(rounds.pool(List.of(4, 8)))
        .isEqualTo(rounds.pool(List.of(12, 16)))
        .isNotIn(
            rounds.pool(List.of(0, 4)), rounds.pool(List.of(16, 20)), rounds.pool(List.of(5, 9)));
  }
}
