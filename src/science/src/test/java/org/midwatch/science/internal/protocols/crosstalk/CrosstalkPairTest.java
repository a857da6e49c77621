package org.midwatch.science.internal.protocols.crosstalk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrosstalkPairTest {
  private static final int PAIRS = 20_000;

  /** Coherent errors make the signal of a few twirls far lower than that of the rest. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 0.3})
  void harmlessPairsGiveSmallPValuesNoMoreOftenThanTheyShould(double shareOfOutliers) {
    Random random = new Random(1);
    double[] pValues = new double[PAIRS];
    Arrays.setAll(
        pValues,
        unused -> {
          List<SpectatorContrast> contrasts =
              CrosstalkBlueprint.BASES.stream()
                  .map(basis -> new SpectatorContrast(basis, 8))
                  .toList();
          for (SpectatorContrast contrast : contrasts) {
            for (int twirl = 0; twirl < 16; twirl++) {
              contrast.add(
                  random.nextBoolean(),
                  0.8
                      + 0.04 * random.nextGaussian()
                      - (random.nextDouble() < shareOfOutliers ? 0.5 : 0),
                  250);
            }
          }
          return new CrosstalkPair(0, 1, contrasts, List.of()).pValue();
        });

    for (double level : List.of(0.05, 0.005, 0.0005)) {
      assertThat((double) Arrays.stream(pValues).filter(pValue -> pValue <= level).count())
          .isLessThan(PAIRS * level + 3 * Math.sqrt(PAIRS * level));
    }
    assertThat(Arrays.stream(pValues).filter(pValue -> pValue <= 0.05).count())
        .isGreaterThan(PAIRS / 100);
  }
}
