package org.midwatch.science.internal.protocols.depumping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

class BrightStateCountsTest {
  private static final int RUNS = 300;

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-5, 2e-3})
  void errorBarsCoverTheTrueRate(double rate) {
    Random random = new Random(1);
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
      BrightStateCounts counts = new BrightStateCounts();
      for (int measurements = 0; measurements <= 600; measurements += 200) {
        double survival = (1.003 + 1.988 * Math.exp(-3 * rate * measurements)) / 3;
        counts.add(
            0, measurements, 1000, random.doubles(1000).filter(draw -> draw < survival).count());
      }
      Finding.Estimate found =
          (Finding.Estimate) counts.results().get(0).metrics().get(0).finding();
      covered += Math.abs(found.value() - 5 * rate / 6) < 2 * found.standardError() ? 1 : 0;
      assertThat(found.standardError()).isLessThan(4e-6 + rate / 10);
    }

    assertThat((double) covered).isGreaterThan(0.954 * RUNS - 3 * Math.sqrt(0.954 * 0.046 * RUNS));
  }

  @ParameterizedTest
  @CsvSource({"0, STUCK", "500, RANDOM"})
  void anIonThatIsWrongFromTheStartIsNamedAndHasNoRate(long survived, Diagnosis.Kind kind) {
    BrightStateCounts counts = new BrightStateCounts();
    List.of(0, 100, 200).forEach(measurements -> counts.add(7, measurements, 1000, survived));

    assertThat(counts.results())
        .allMatch(result -> !result.complete() && result.metrics().isEmpty());
    assertThat(counts.results().get(1).diagnoses())
        .singleElement()
        .returns(kind, Diagnosis::kind)
        .returns(List.of(7), Diagnosis::qubits);
  }

  @Test
  void aPoorFitWidensTheErrorButNotTheRepeatability() {
    BrightStateCounts counts = new BrightStateCounts();
    counts.add(0, 0, 10_000, 9990);
    counts.add(0, 100, 10_000, 9500);
    counts.add(0, 200, 10_000, 9480);

    Finding.Estimate found = (Finding.Estimate) counts.results().get(1).metrics().get(0).finding();

    assertThat(found.standardError()).isGreaterThan(4 * found.repeatability());
  }

  @Test
  void ionsThatHaveAllLeakedGiveNoRate() {
    BrightStateCounts counts = new BrightStateCounts();
    counts.add(0, 0, 1000, 998);
    counts.add(0, 100, 1000, 330);
    counts.add(0, 200, 1000, 338);

    assertThat(counts.results())
        .allMatch(result -> !result.complete() && result.metrics().isEmpty());
  }
}
