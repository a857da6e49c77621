package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.science.internal.engines.errormodels.TestModels.model;
import static org.midwatch.science.internal.engines.errormodels.TestModels.repetition;
import static org.midwatch.science.internal.engines.errormodels.TestModels.sample;
import static org.midwatch.science.internal.engines.errormodels.TestModels.uneven;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;

class DetectorWindowTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theLikelihoodAndItsSlopesAreThoseOfASumOverAllErrors(int width) {
    Random random = new Random(width);
    DetectorErrorModel model = uneven(repetition(2, 3, 0.1), 0.5, random);
    ShotTable shots = sample(model, 500, random).detectors();
    ModelEdges edges = new ModelEdges(model);
    DetectorWindow window =
        new DetectorWindow(IntStream.range(0, width).boxed().toList(), edges, shots);
    double[] attenuations = edges.priorAttenuations();
    double[] slopes = new double[edges.size()];
    int heldOut = width % 2 == 0 ? Folds.NONE : 1;

    assertThat(window.logLikelihood(attenuations, heldOut, slopes))
        .isCloseTo(direct(edges, attenuations, width, shots, heldOut), within(1e-5));
    for (int edge = 0; edge < slopes.length; edge++) {
      double[] above = attenuations.clone();
      double[] below = attenuations.clone();
      above[edge] += 1e-6;
      below[edge] -= 1e-6;
      double rise =
          direct(edges, above, width, shots, heldOut) - direct(edges, below, width, shots, heldOut);
      assertThat(slopes[edge]).isCloseTo(rise / 2e-6, within(1e-3));
    }
  }

  /** Folds the edges into the distribution of the first detectors, one by one. */
  private static double direct(
      ModelEdges edges, double[] attenuations, int width, ShotTable shots, int heldOut) {
    double[] chances = new double[1 << width];
    chances[0] = 1;
    for (int edge = 0; edge < edges.size(); edge++) {
      int mask = edges.detectors(edge).stream().filter(d -> d < width).mapToInt(d -> 1 << d).sum();
      double chance = (1 - Math.exp(-attenuations[edge])) / 2;
      double[] before = chances.clone();
      Arrays.setAll(
          chances, pattern -> (1 - chance) * before[pattern] + chance * before[pattern ^ mask]);
    }
    return IntStream.range(0, shots.shots())
        .filter(shot -> Folds.of(shot) != heldOut)
        .map(shot -> IntStream.range(0, width).map(d -> shots.isSet(shot, d) ? 1 << d : 0).sum())
        .mapToDouble(pattern -> Math.log(chances[pattern]))
        .sum();
  }
}
