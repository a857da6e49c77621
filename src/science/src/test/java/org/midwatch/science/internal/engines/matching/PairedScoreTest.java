package org.midwatch.science.internal.engines.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairedScoreTest {
  @Test
  void theGainIsTheShareOfThePriorsMistakesThatAreSaved() {
    PairedScore score =
        PairedScore.of(
            BitSet.valueOf(new long[] {0b01111}), BitSet.valueOf(new long[] {0b11100}), 10);

    assertThat(score).isEqualTo(new PairedScore(10, 2, 1, 2));
    assertThat(score.gain()).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource({"0.06, 0.055, 0.3", "0.04, 0.01, 0.03", "0.02, 0.04, 0.1"})
  void theErrorCoversTheTrueGain(double onlyPrior, double onlyCandidate, double both) {
    Random random = new Random(2);
    double truth = (onlyPrior - onlyCandidate) / (onlyPrior + both);
    int trials = 1000;
    int shots = 3000;
    int covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      BitSet prior = new BitSet();
      BitSet candidate = new BitSet();
      for (int shot = 0; shot < shots; shot++) {
        double draw = random.nextDouble();
        prior.set(shot, draw < onlyPrior + both);
        candidate.set(shot, draw >= onlyPrior && draw < onlyPrior + both + onlyCandidate);
      }
      PairedScore score = PairedScore.of(prior, candidate, shots);
      covered += Math.abs(score.gain() - truth) < 1.96 * score.gainStderr() ? 1 : 0;
    }

    assertThat((double) covered / trials)
        .isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / trials)));
  }
}
