package org.midwatch.science.internal.engines.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class FittingTest {
  @Test
  void aLinearFitGivesTheTextbookLine() {
    LinearFit line = new LinearFit(2);
    line.add(new double[] {1, 0}, 1, 0);
    assertThat(line.solve()).isEmpty();
    line.add(new double[] {1, 1}, 1, 2);
    line.add(new double[] {1, 2}, 1, 1);
    assertThat(line.solve().orElseThrow()).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
    assertThat(line.chiSquared()).isCloseTo(1.5, within(1e-12));
    assertThat(line.covarianceWith(1).orElseThrow()[1]).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void theJackknifeOfAMeanIsItsStandardErrorWidenedByStudent() {
    // The means of 1, 2, 3 and 6 less each in turn; their variance is 14/3.
    Resampled<Double> mean =
        new Resampled<>(Resampled.Scheme.JACKKNIFE, 3.0, List.of(11 / 3.0, 10 / 3.0, 3.0, 2.0));
    double error = Math.sqrt(14 / 3.0 / 4);
    assertThat(mean.scatter(value -> value)).isCloseTo(error, within(1e-12));
    assertThat(mean.estimate(value -> value).standardError())
        .isCloseTo(error * 9.219 / 3, within(1e-3));
  }

  @Test
  void theTailsMatchTheTables() {
    assertThat(Tails.normal(1.96)).isCloseTo(0.025, within(1e-4));
    assertThat(Tails.student(2.228, 10)).isCloseTo(0.025, within(1e-4));
    assertThat(Tails.chiSquared(11.07, 5)).isCloseTo(0.05, within(1e-4));
  }
}
