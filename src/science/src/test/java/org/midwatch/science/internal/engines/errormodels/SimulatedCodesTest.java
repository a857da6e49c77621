package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.errormodels.MemoryExperiment.Decoded;
import org.midwatch.science.internal.engines.matching.PairedScore;

/** Stim simulates the codes, with leakage in the script, and PyMatching judges the models. */
class SimulatedCodesTest {
  private static final int SHOTS = 20_000;

  @TempDir Path folder;

  /** The code is the script's task, distance, rounds, noise, spread, leakage and resets. */
  private MemoryExperiment simulate(String code, int shots) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(folder.toString()));
    Pattern.compile(" ").splitAsStream(code + " " + 2 * shots).forEach(arguments::add);
    MemoryExperiment.python("simulate_code.py", arguments);
    return MemoryExperiment.read(folder, "uniform.dem");
  }

  private void assertBeatsUniformPrior(String name, MemoryExperiment experiment) throws Exception {
    DecoderModel chosen = experiment.chooseFrom(experiment.detectors().shots() / 2);
    List<Decoded> decoded = experiment.decodeOddShots(folder, experiment.prior(), chosen.model());
    double plain = (double) decoded.get(1).plain() / decoded.get(0).plain();
    double correlated = (double) decoded.get(1).correlated() / decoded.get(0).correlated();
    PairedScore score = chosen.score().orElseThrow();
    System.out.printf(
        "%s: gain %.3f +- %.3f, mistakes %.3f (%.3f) of the prior's%n",
        name, score.gain(), score.gainStderr(), plain, correlated);

    assertThat(plain).isLessThan(1);
    assertThat(correlated).isLessThan(1);
    assertThat(1 - plain).isCloseTo(score.gain(), within(3 * Math.sqrt(2) * score.gainStderr()));
    assertThat(experiment.disagreements(chosen.model(), decoded.get(1), 2000))
        .isLessThanOrEqualTo(1);
  }

  @Test
  void aLeakyCodeWithoutResetsBeatsAUniformPrior() throws Exception {
    String code = "surface_code:rotated_memory_x 3 5 0.003 0.6 0.008 0";
    assertBeatsUniformPrior(code, simulate(code, 6000));
  }

  @Test
  void detectorsThatFireInHalfOrMostShotsGiveAModelThatBothMatchersUse() throws Exception {
    MemoryExperiment sound = simulate("repetition_code:memory 7 6 0.02 0.6 0 1", 5000);
    Random random = new Random(18);
    ShotTable broken =
        ShotTable.of(
            10_000,
            sound.detectors().bits(),
            (shot, bit) ->
                switch (bit) {
                  case 8, 14 -> random.nextBoolean();
                  case 28 -> random.nextDouble() < 0.9;
                  default -> sound.detectors().isSet(shot, bit);
                });
    try (OutputStream out = Files.newOutputStream(folder.resolve("detection_events.b8"))) {
      broken.writeB8(out);
    }

    assertBeatsUniformPrior("broken detectors", MemoryExperiment.read(folder, "uniform.dem"));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "repetition_code:memory 5 10 0.02 0.6 0 1",
        "repetition_code:memory 7 10 0.008 0.6 0.015 0",
        "repetition_code:memory 11 20 0.015 0.6 0.03 0",
        "surface_code:unrotated_memory_z 3 6 0.005 0.6 0 1",
        "surface_code:rotated_memory_x 3 8 0.003 0.6 0.008 0",
        "surface_code:rotated_memory_z 5 6 0.003 0.6 0.008 0"
      })
  void codesOfOtherKindsBeatAUniformPrior(String code) throws Exception {
    assertBeatsUniformPrior(code, simulate(code, SHOTS));
  }
}
