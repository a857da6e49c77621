package org.midwatch.acceptance.fakes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.shots.ShotTable;

/** The fakes' results against worked examples of each format. */
class EncodingsTest {
  // Shot 0 has c[0] and c[9] set, and shot 1 has c[1] and c[2].
  private static List<FakeJob.Item> twoShots() {
    FakeJob.Item item = new FakeJob.Item("", 2);
    item.registerWidths = Map.of("c", 10);
    item.result =
        ShotTable.of(2, 10, (shot, bit) -> shot == 0 ? bit == 0 || bit == 9 : bit == 1 || bit == 2);
    return List.of(item);
  }

  private static List<IbmResults.Rows> entry() {
    return List.of(new IbmResults.Rows(twoShots(), false));
  }

  private static byte[] inflated(JsonNode base64) throws IOException {
    try (InputStream stream =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(base64.asText())))) {
      return stream.readAllBytes();
    }
  }

  @Test
  void plainSamplesDropTheirLeadingZeros() {
    assertThat(JsonNodes.texts(IbmResults.plain(entry()).at("/results/0/data/c/samples")))
        .containsExactly("0x201", "0x6");
  }

  @Test
  void encodedRowsAreBigEndianInANumpyFile() throws IOException {
    byte[] file = inflated(IbmResults.encoded(entry()).findValue("array").path("__value__"));

    assertThat(file)
        .hasSize(128 + 4)
        .startsWith(0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0)
        .endsWith('\n', 2, 1, 0, 6);
  }

  @Test
  void executorBitsHaveNoPaddingBetweenShots() throws IOException {
    assertThat(inflated(IbmResults.executor(entry()).at("/data/0/results/c/data")))
        .containsExactly(0x01, 0x1a, 0x00);
  }

  @Test
  void pytketColumnsAreShuffledAndPackedFromTheHighestBit() {
    JsonNode result = PytketResults.of(twoShots().get(0), false);
    List<Integer> order =
        result.path("bits").valueStream().map(bit -> bit.at("/1/0").asInt()).toList();
    int row = result.at("/shots/array/0/0").asInt() << 8 | result.at("/shots/array/0/1").asInt();

    assertThat(order).isNotEqualTo(order.stream().sorted().toList());
    assertThat(row).isEqualTo(0x8000 >> order.indexOf(0) | 0x8000 >> order.indexOf(9));
  }
}
