package org.midwatch.science.internal.engines.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.result.Diagnosis;

class ReadoutTallyTest {
  @ParameterizedTest
  @CsvSource({
    "1000, 10, 990,",
    "1000, 300, 700,",
    "1000, 420, 580, RANDOM",
    "1000, 990, 10, INVERTED",
    "1000, 0, 5, STUCK",
    "1000, 980, 1000, STUCK",
    "1000, 750, 800, RANDOM",
    "4, 2, 2,"
  })
  void onlyAReadoutThatIsClearlyBrokenIsNamed(
      long shots, long onesFrom0, long onesFrom1, Diagnosis.Kind kind) {
    ReadoutTally tally = new ReadoutTally();
    tally.add(false, shots, onesFrom0);
    tally.add(true, shots, onesFrom1);

    assertThat(tally.diagnosis(3, "measurements").map(Diagnosis::kind).orElse(null))
        .isEqualTo(kind);
  }
}
