package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;

class ShotReaderTest {
  private final Random random = new Random(4);

  @TempDir Path folder;

  private ShotTable randomShots(int shots, int bits) {
    return ShotTable.of(shots, bits, (shot, bit) -> random.nextInt(4) == 0);
  }

  private static ShotTable columns(ShotTable table, int first, int bits) {
    return ShotTable.of(table.shots(), bits, (shot, bit) -> table.isSet(shot, first + bit));
  }

  private static byte[] encode(ShotTable table, int detectors, String ending) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (ending.equals("b8")) {
      table.writeB8(out);
      return out.toByteArray();
    }
    for (int shot = 0; shot < table.shots(); shot++) {
      StringJoiner line =
          new StringJoiner(
              ending.equals("hits") ? "," : "", ending.equals("dets") ? "shot" : "", "\n");
      for (int bit = 0; bit < table.bits(); bit++) {
        if (ending.equals("01")) {
          line.add(table.isSet(shot, bit) ? "1" : "0");
        } else if (table.isSet(shot, bit)) {
          line.add(
              ending.equals("hits")
                  ? "" + bit
                  : bit < detectors ? " D" + bit : " L" + (bit - detectors));
        }
      }
      out.write(line.toString().getBytes(StandardCharsets.UTF_8));
    }
    return out.toByteArray();
  }

  private Path write(String ending, byte[] bytes) throws IOException {
    return Files.write(folder.resolve("shots." + ending), bytes);
  }

  private static DetectionEvents read(Path file, int detectors, int observables) {
    return ShotReader.detectionEvents(file, detectors, Optional.empty(), observables);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "b8", "dets", "hits"})
  void shotsOfAnyWidthComeBackWithOrWithoutTheirObservables(String ending) throws IOException {
    for (int detectors : new int[] {1, 7, 8, 9, 24, 63, 64, 65, 127, 130}) {
      int observables = 1 + random.nextInt(3);
      ShotTable both = randomShots(192 + random.nextInt(3) * 24, detectors + observables);
      ShotTable alone = columns(both, 0, detectors);

      assertThat(read(write(ending, encode(both, detectors, ending)), detectors, observables))
          .isEqualTo(
              new DetectionEvents(alone, Optional.of(columns(both, detectors, observables))));
      assertThat(read(write(ending, encode(alone, detectors, ending)), detectors, observables))
          .isEqualTo(new DetectionEvents(alone, Optional.empty()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "dets", "hits"})
  void textFromWindowsReadsTheSame(String ending) throws IOException {
    ShotTable shots = randomShots(70, 5);
    String text =
        "\ufeff"
            + new String(encode(shots, 5, ending), StandardCharsets.UTF_8).replace("\n", "\r\n");

    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(
              read(write(ending.toUpperCase(Locale.ROOT), text.getBytes(charset)), 5, 0)
                  .detectors())
          .isEqualTo(shots);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "b8", "dets", "hits"})
  void aFileCutAnywhereIsRefusedOrGivesWholeShots(String ending) throws IOException {
    // In b8, a third of these cuts leave a size that would do for the detectors alone.
    ShotTable both = randomShots(200, 25);
    byte[] bytes = encode(both, 24, ending);
    int refused = 0;
    for (int length = bytes.length - 60; length < bytes.length; length++) {
      try {
        ShotTable kept = read(write(ending, Arrays.copyOf(bytes, length)), 24, 1).detectors();
        assertThat(kept).isEqualTo(ShotTable.of(kept.shots(), 24, both::isSet));
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).matches(".*, (shot|byte) \\d+: .* cut\\b.*");
        refused++;
      }
    }
    assertThat(refused).isGreaterThanOrEqualTo(45);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01   | 01/01/              | shot 1: its width is 2, but the circuit's detectors take 3 bits, or 4 with
          01   | 011/0110/           | shot 2: its width is 4, but that of the shots before it is 3
          01   | 011/0 1 1/          | shot 2: found '1' where a shot has a line of 0s and 1s
          01   | shot D0/            | shot 1: found 's'
          dets | shot/shot D3/       | shot 2: it names D3, but the circuit's detectors take 3 bits
          dets | shot L1/            | shot 1: it names L1
          dets | shot M0/            | shot 1: found 'M' where a shot has detectors as in 'shot D0'
          hits | 1//4/               | shot 3: it names bit 4
          hits | 1,1/                | shot 1: it names bit 1 twice
          hits | 1,/                 | shot 1: found character 10
          b8   | 011/                | byte 1: shot 1 has a bit set in its padding
          b8   | ''                  | holds no shots
          r8   | 0                   | end it in .01, .b8, .dets or .hits
          """)
  void aRefusalNamesThePlace(String ending, String text, String words) throws IOException {
    Path file = write(ending, text.replace('/', '\n').getBytes(StandardCharsets.UTF_8));

    assertThatThrownBy(() -> read(file, 3, 1))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContainingAll(words, "; ");
  }

  @Test
  void aWrongWidthOfB8ShowsInTheSizeOrThePadding() throws IOException {
    Path file = write("b8", encode(randomShots(100, 33), 33, "b8"));

    assertThatThrownBy(() -> ShotReader.measurements(file, 24))
        .hasMessageContainingAll(
            "byte 500", "within shot 167, after 2 of its 3 bytes", "take 24 bits");
    assertThatThrownBy(() -> ShotReader.measurements(file, 9)).hasMessageContaining("padding");
  }

  @Test
  void b8OfEitherLengthIsRefusedUntilTheObservablesCountTheShots() throws IOException {
    Path file = write("b8", new byte[12]);
    Path flips = Files.writeString(folder.resolve("flips.01"), "0\n1\n0\n0\n");

    assertThatThrownBy(() -> read(file, 24, 1))
        .hasMessageContainingAll(
            "4 shots of detectors or 3 with the observables", "file of their own");
    assertThat(ShotReader.detectionEvents(file, 24, Optional.of(flips), 1).detectors().shots())
        .isEqualTo(4);
  }

  @Test
  void observablesGivenTwiceMustAgree() throws IOException {
    Path file = Files.writeString(folder.resolve("events.dets"), "shot L0\nshot D1\n");
    Path flips = Files.writeString(folder.resolve("flips.dets"), "shot L0\nshot L0\n");

    assertThatThrownBy(() -> ShotReader.detectionEvents(file, 2, Optional.of(flips), 1))
        .hasMessageContainingAll("shot 2", "not the observables in");
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "dets", "hits"})
  void damagedTextIsReadOrRefusedInPlainWords(String ending) throws IOException {
    String text = new String(encode(randomShots(6, 13), 12, ending), StandardCharsets.UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      try {
        read(write(ending, TextDamage.to(text, random).getBytes(StandardCharsets.UTF_8)), 12, 1);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).matches(".*shots\\.\\w+(, shot \\d+)?: .+; .+");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }
}
