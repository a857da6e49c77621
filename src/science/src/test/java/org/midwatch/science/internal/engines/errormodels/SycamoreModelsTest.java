package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.science.internal.engines.errormodels.MemoryExperiment.Decoded;
import org.midwatch.science.internal.engines.matching.PairedScore;
import org.midwatch.testing.Prerequisites;

class SycamoreModelsTest {
  @TempDir Path scratch;

  private static MemoryExperiment experiment(String name) {
    return MemoryExperiment.read(
        Prerequisites.shared(
            "data/sycamore/surface_code_bZ_" + name + "_center_" + name.charAt(1) + "_5"),
        "circuit_detector_error_model.dem");
  }

  @Test
  void theSmallestExperimentIsDecodedBetterAndAsPyMatchingDoes() throws Exception {
    MemoryExperiment experiment = experiment("d3_r03");
    DetectorErrorModel learned = experiment.chooseFrom(25_000).model();
    List<Decoded> decoded = experiment.decodeOddShots(scratch, experiment.prior(), learned);

    assertThat(decoded.get(0).plain()).isEqualTo(2282);
    assertThat(decoded.get(0).correlated()).isEqualTo(2110);
    assertThat(decoded.get(1).plain() / 2282.0).isLessThanOrEqualTo(0.992);
    assertThat(decoded.get(1).correlated()).isLessThanOrEqualTo(2110);
    assertThat(experiment.disagreements(learned, decoded.get(1), 25_000)).isZero();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"25000, 0.992", "1000, 1"})
  void allSixTogetherMeetTheirTargets(int shots, double plainTarget) throws Exception {
    double plain = 0;
    double correlated = 0;
    long disagreements = 0;
    for (String name : List.of("d3_r03", "d3_r09", "d3_r15", "d5_r03", "d5_r09", "d5_r15")) {
      MemoryExperiment experiment = experiment(name);
      DecoderModel chosen = experiment.chooseFrom(shots);
      Decoded decoded = experiment.decodeOddShots(scratch, chosen.model()).get(0);
      plain += decoded.plain();
      correlated += decoded.correlated();
      disagreements += experiment.disagreements(chosen.model(), decoded, 5000);
      PairedScore score = chosen.score().orElseThrow();
      System.out.printf(
          "%s from %d shots: %s, gain %.4f +- %.4f, mistakes %d (%d)%n",
          name,
          shots,
          chosen.verdict(),
          score.gain(),
          score.gainStderr(),
          decoded.plain(),
          decoded.correlated());
    }

    System.out.printf("The matchers differ in %d of 30,000 shots%n", disagreements);
    // The sums of the prior's mistakes, from the data's README.
    assertThat(plain / 34_410).isLessThanOrEqualTo(plainTarget);
    assertThat(correlated / 31_055).isLessThanOrEqualTo(1);
    // PyMatching rounds its weights, which can turn a near tie.
    assertThat(disagreements).isLessThanOrEqualTo(3);
  }
}
