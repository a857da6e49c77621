package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

class QirOutputTest {
  /** Each record has bit 0 first, and is written with it last. */
  static String chunk(List<String> records) {
    StringBuilder text = new StringBuilder("HEADER\tschema_id\tlabeled\n");
    for (String record : records) {
      text.append("START\n");
      for (int bit = record.length() - 1; bit >= 0; bit--) {
        text.append("OUTPUT\tRESULT\t" + record.charAt(bit) + "\tb" + bit + "\n");
      }
      text.append("END\t0\n");
    }
    return text.toString();
  }

  @Test
  void aChunkFromTheHardwareGivesTheShotsThatItsOwnerRead() {
    String text =
        JsonFiles.read(Prerequisites.shared("data/helios/helios-1-chunk.json"), 1)
            .at("/data/attributes/results")
            .asText()
            .replaceAll("m0*(\\d+)\\[0]", "b$1");
    JsonNode shots =
        JsonFiles.read(Prerequisites.shared("data/helios/helios-1-chunk-shots.json"), 1);

    assertThat(QuantinuumTestUser.rows(read(62, 4, text)))
        .containsExactlyElementsOf(shots.valueStream().map(JsonNode::asText).toList());
  }

  @Property(tries = 50, seed = "1")
  void anyCutIntoChunksGivesTheSameShots(@ForAll long seed) {
    Random random = new Random(seed);
    int bits = 1 + random.nextInt(130);
    List<String> records =
        Stream.generate(
                () ->
                    random.ints(bits, 0, 2).mapToObj(String::valueOf).collect(Collectors.joining()))
            .limit(1 + random.nextInt(70))
            .toList();
    List<String> chunks = new ArrayList<>();
    for (int start = 0; start < records.size(); ) {
      int end = Math.min(records.size(), start + 1 + random.nextInt(30));
      chunks.add(chunk(records.subList(start, end)));
      start = end;
    }

    assertThat(QuantinuumTestUser.rows(read(bits, records.size(), chunks.toArray(String[]::new))))
        .isEqualTo(records);
  }

  @ParameterizedTest
  @CsvSource({
    "RESULT 1 b0, RESULT 2 b0",
    "RESULT 1 b0, RESULT True b0",
    "RESULT 1 b0, RESULT [1] b0",
    "RESULT 1 b0, INT 0 b0",
    "RESULT 1 b0, INT 1 unset0",
    "RESULT 1 b0, RESULT 1 b1",
    "RESULT 1 b0, RESULT 1 b2",
    "RESULT 1 b0, RESULT 1 other",
    "END 0, END 1",
    "END 0|START|, ''",
    "END 0|START, START",
    "START|, ''"
  })
  void aShotThatDoesNotGiveEachBitOnceIsNeverRead(String good, String bad) {
    String text = chunk(List.of("10", "00")).replace('\t', ' ').replace('\n', '|');
    String damaged =
        text.replaceFirst(Pattern.quote(good), bad).replace(' ', '\t').replace('|', '\n');

    assertThat(QuantinuumTestUser.whyHeld(read(2, 2, damaged))).contains("cannot be read");
  }

  @Test
  void onlyAProgramThatWasStoppedMayEndInPartOfAShot() {
    String cut = chunk(List.of("10")) + "START\nOUTPUT\tRESULT\t1\tb1\n";
    QirOutput stopped = new QirOutput(new Batch.Shape(2, 5));
    stopped.add(cut);

    assertThat(QuantinuumTestUser.rows(stopped.delivery(0, true, ""))).containsExactly("10");
    assertThat(QuantinuumTestUser.whyHeld(read(2, 2, cut))).contains("shot 2");
  }

  @Test
  void otherOutputAndWindowsLineEndsChangeNothing() {
    String text =
        chunk(List.of("10")).replace("END", "OUTPUT\tDOUBLE\t0.5\ttime\nEND").replace("\n", "\r\n");

    assertThat(QuantinuumTestUser.rows(read(2, 1, text))).containsExactly("10");
  }

  private static Delivery read(int bits, int shots, String... chunks) {
    QirOutput output = new QirOutput(new Batch.Shape(bits, shots));
    Stream.of(chunks).forEach(output::add);
    return output.delivery(shots, false, "none");
  }
}
