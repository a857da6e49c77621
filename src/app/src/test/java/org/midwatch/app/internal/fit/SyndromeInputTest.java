package org.midwatch.app.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.shots.ShotTable;

/** What is refused, with its place and cure. */
class SyndromeInputTest {
  private final CliHarness cli;
  private final RepetitionCode code = new RepetitionCode(3, 5, true);

  SyndromeInputTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          syndromes code.stim | code.stim: a circuit needs its shots; add --measurements
          syndromes code.stim --measurements shots.01 --detections shots.01 | --detections: the shots are given twice
          syndromes code.stim --measurements shots.01 --observables shots.01 | --observables: the observables follow
          syndromes code.stim --detections shots.01 --sweep shots.01 | --sweep: sweep bits are needed only
          syndromes code.stim --measurements shots.01 --sweep shots.01 | the circuit has no sweep bits; leave this file out
          syndromes code.stim --measurements shots.01 --out shots.01 | --out: this names a file
          syndromes code.stim --measurements shots.01 --time 2026-01-01 | --time: this describes a stored run; add --device
          syndromes code.stim --measurements shots.01 --simulated | --simulated: this describes a stored run
          syndromes code.stim --measurements shots.01 --device a --time 03/04/2026 | is no clear date; give --time as in
          syndromes code.stim --measurements shots.01 --device a --time 2062-01-01 | is in the future
          syndromes code.stim --measurements shots.01 | shots.01: it holds 100 shots, which cannot tell
          syndromes . --detections shots.01 | --detections: a folder brings its own shots
          syndromes . | circuit_ideal.stim; name one experiment's folder
          depumping shots.01 --out new | --out: 'fit depumping' reads one table
          instrument shots.01 --measurements shots.01 | --measurements: 'fit instrument' reads one table
          """)
  void optionsThatDoNotFitTogetherAreRefused(String line, String message) {
    code.write(cli, 100, 1);
    Stream<Object> words =
        Stream.of(("fit " + line).split(" "))
            .map(word -> word.contains(".") ? cli.folder().resolve(word) : word);

    assertThat(cli.midwatch(words.toArray()).expecting(2).err()).contains(message);
  }

  @Test
  void shotsOfTheWrongWidthAndACutFileNameTheirPlace() throws IOException {
    Path circuit = cli.write("code.stim", code.stim());
    Path wide = cli.write("wide.01", ("0".repeat(15) + "\n").repeat(300));
    Path cut = Files.write(cli.folder().resolve("cut.b8"), new byte[2 * 300 + 1]);

    assertThat(cli.midwatch("fit", "syndromes", circuit, "--measurements", wide).expecting(2).err())
        .contains("wide.01", "15", "13 bits", "belong together");
    assertThat(cli.midwatch("fit", "syndromes", circuit, "--detections", cut).expecting(2).err())
        .contains("cut.b8", "12 bits", "byte 601", "copy it again");
  }

  @ParameterizedTest
  @CsvSource({
    "H 0, D0, check its rec targets",
    "T 0, code.stim:1, only Clifford gates; write it as",
    "HERALDED_ERASE(0.1) 0, code.stim:1, write it as DEPOLARIZE1"
  })
  void aRandomDetectorAndAnUnknownInstructionNameTheirPlace(
      String firstLine, String place, String cure) {
    Path circuit = cli.write("code.stim", firstLine + "\n" + code.stim());
    Path shots = cli.write("shots.01", ("0".repeat(12) + "\n").repeat(300));

    assertThat(cli.midwatch("fit", "syndromes", circuit, "--detections", shots).expecting(2).err())
        .contains("code.stim:", place, cure);
  }

  @Test
  void aFolderOfTheLaterReleaseIsReadAndCounted() throws IOException {
    cli.write("circuit_noisy_si1000.stim", "X_ERROR(0.01) 0 2 4\n" + code.stim());
    List<String> lines = code.sample(400, 1);
    try (OutputStream out = Files.newOutputStream(cli.folder().resolve("measurements.b8"))) {
      ShotTable.of(400, 13, (shot, bit) -> lines.get(shot).charAt(bit) == '1').writeB8(out);
    }
    Files.write(cli.folder().resolve("sweep_bits.b8"), new byte[0]);
    cli.write("metadata.json", "{\"basis\": \"Z\", \"shots\": 400}");

    assertThat(cli.midwatch("fit", "syndromes", cli.folder()).expecting(0).out())
        .contains("used metadata.json, circuit_noisy_si1000.stim and measurements.b8.");

    cli.write("metadata.json", "{\"shots\": 500}");

    assertThat(cli.midwatch("fit", "syndromes", cli.folder()).expecting(2).err())
        .contains("metadata.json:1", "shots is 500, but measurements.b8 has 400");
  }

  @Test
  void aPlanThatNamesSyndromesIsSentToFit() {
    Path plan = cli.write("plan.yaml", "experiments:\n  - {protocol: syndromes}\n");

    assertThat(cli.midwatch("check", plan).expecting(2).err())
        .contains("plan.yaml:2", "a plan cannot run syndromes", "'midwatch fit syndromes'");
  }
}
