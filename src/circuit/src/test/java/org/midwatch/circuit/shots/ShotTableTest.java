package org.midwatch.circuit.shots;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShotTableTest {
  @Property(seed = "1", tries = 100)
  void everyViewOfATableAgreesWithItsBits(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int shots = 1 + random.nextInt(200);
    int bits = 2 + random.nextInt(150);
    boolean[][] record = new boolean[shots][bits];
    byte[] b8 = new byte[shots * ((bits + 7) / 8)];
    int odd = 0;
    for (int shot = 0; shot < shots; shot++) {
      for (int bit = 0; bit < bits; bit++) {
        record[shot][bit] = random.nextBoolean();
        b8[shot * ((bits + 7) / 8) + bit / 8] |= (byte) (record[shot][bit] ? 1 << bit % 8 : 0);
      }
      odd += record[shot][0] ^ record[shot][bits - 1] ? 1 : 0;
    }
    ShotTable table = ShotTable.of(shots, bits, (shot, bit) -> record[shot][bit]);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    table.writeB8(written);

    assertThat(written.toByteArray()).isEqualTo(b8);
    assertThat(table.countOdd(0, bits - 1)).isEqualTo(odd);
    assertThat(ShotTable.fromBytes(shots, bits, table.toBytes())).isEqualTo(table);
  }

  @Test
  void oneWriterTakesTablesOfEveryShape() throws IOException {
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    B8Writer writer = new B8Writer(written);
    Random random = new Random(1);
    int[][] shapes = {{5, 3}, {40_001, 9}, {4100, 1000}, {0, 5}, {70, 0}, {65, 33_000}, {100, 64}};
    for (int[] shape : shapes) {
      int paddedBits = (shape[1] + 7) / 8 * 8;
      BitSet expected = new BitSet();
      ShotTable table =
          ShotTable.of(
              shape[0],
              shape[1],
              (shot, bit) -> {
                expected.set(shot * paddedBits + bit, random.nextBoolean());
                return expected.get(shot * paddedBits + bit);
              });
      written.reset();
      writer.write(table);

      assertThat(written.toByteArray())
          .isEqualTo(Arrays.copyOf(expected.toByteArray(), shape[0] * paddedBits / 8));
    }
  }

  @Test
  void paddingIsNeverCounted() {
    assertThat(ShotTable.wrap(3, new long[][] {{-1L}}).countOdd(0)).isEqualTo(3);
  }
}
