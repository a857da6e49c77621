package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

class DemFilesTest {
  private static final String MODEL =
      """
      ERROR[a #tag](1e-3) d1 D0 D2 D2 ^ D3 l1  # a comment
      repeat 2 {
        detector(1, 0.5) D0
        Repeat 1 {
          error(0.25) D0 L0
        }
        shift_detectors(0, 1) 2
      }
      logical_observable L3
      """;

  @Test
  void shiftsAndBlocksAreWrittenOut() {
    assertThat(DemWriter.write(DemReader.parse("m.dem", MODEL)))
        .isEqualTo(
            """
            error(0.001) D0 D1 ^ D3 L1
            error(0.25) D0 L0
            error(0.25) D2 L0
            detector(1, 0.5) D0
            detector D1
            detector(1, 1.5) D2
            detector D3
            logical_observable L0
            logical_observable L1
            logical_observable L2
            logical_observable L3
            """);
  }

  @Test
  void whatIsWrittenIsReadBackToTheLastDigit() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      List<List<Double>> coordinates =
          Stream.generate(() -> random.doubles(random.nextInt(4), -1e9, 1e9).boxed().toList())
              .limit(20)
              .toList();
      List<ErrorEvent> errors = new ArrayList<>();
      for (int error = random.nextInt(20); error > 0; error--) {
        Stream<Symptom> parts =
            Stream.generate(
                () ->
                    new Symptom(
                        random
                            .ints(1 + random.nextInt(4), 0, 20)
                            .distinct()
                            .sorted()
                            .boxed()
                            .toList(),
                        random.nextBoolean() ? 0 : random.nextLong()));
        errors.add(
            new ErrorEvent(
                Math.pow(random.nextDouble(), 20), parts.limit(1 + random.nextInt(3)).toList()));
      }
      DetectorErrorModel model = new DetectorErrorModel(coordinates, 64, errors);

      assertThat(DemReader.parse("m.dem", DemWriter.write(model))).isEqualTo(model);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          error(2) D0                  | 1 | one probability
          error(0.1) D0/error D0       | 2 | one probability
          error(0.1) D0 ^              | 1 | D0 D1 ^ D2 L0
          error(0.1) D0 ^ ^ D1         | 1 | D0 D1 ^ D2 L0
          error(0.1) 5                 | 1 | cannot take '5'
          error(0.1) L64               | 1 | 64 observables
          detector L0                  | 1 | detector(1, 2) D0
          eror(0.1) D0                 | 1 | did you mean 'error'
          repeat 3 {/error(0.1) D0/shift_detectors 500000/} | 2 | 1,000,000 detectors
          repeat 99999999 {/error(0.1) D0/} | 1 | 20,000,000 instructions
          """)
  void aRefusalNamesTheLine(String text, int line, String words) {
    assertThatThrownBy(() -> DemReader.parse("m.dem", text.replace('/', '\n')))
        .hasMessageStartingWith("m.dem:" + line + ": ")
        .hasMessageContaining(words);
  }

  @Test
  void aDamagedModelIsReadOrRefusedInPlainWords() {
    Random random = new Random(3);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      String text = TextDamage.to(MODEL, random);
      try {
        DemReader.parse("m.dem", text);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(text).matches("m\\.dem:\\d+: .+; .+");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 1900);
  }
}
