package org.midwatch.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.codec.ShotCodec;

class ShotCodecTest {
  private static final int[] SHOTS = {0, 1, 7, 50, 63, 64, 65, 128, 1000, 5000};
  private static final double[] ERRORS = {0, 1e-3, 0.03, 0.2, 0.5, 0.97, 1};

  @Property(seed = "1", tries = 200)
  void everyTableComesBackAndGrowsByAtMostABitInARow(@ForAll long seed) {
    ShotTable table = table(new Random(seed));
    byte[] bytes = ShotCodec.encode(table);
    assertThat(ShotCodec.decode(table.shots(), table.bits(), bytes)).isEqualTo(table);
    assertThat(bytes.length).isLessThanOrEqualTo(6 + table.bits() * (table.shots() + 1) / 8);
  }

  @Property(seed = "2", tries = 100)
  void aChangedBitACutOrAnotherSizeIsRefused(@ForAll long seed) {
    Random random = new Random(seed);
    ShotTable table = table(random);
    byte[] bytes = ShotCodec.encode(table);
    byte[] changed = bytes.clone();
    changed[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    assertRefused(table.shots(), table.bits(), changed);
    assertRefused(table.shots(), table.bits(), Arrays.copyOf(bytes, random.nextInt(bytes.length)));
    assertRefused(table.shots() + 1, table.bits(), bytes);
    assertRefused(table.shots(), table.bits() + 1, bytes);
  }

  @Test
  void rareErrorsTakeWithinATenthOfTheirEntropy() {
    Random random = new Random(3);
    double error = 0.02;
    boolean[] state = new boolean[1];
    // Each bit repeats the one before, but for a flip that stays.
    ShotTable table =
        ShotTable.of(
            4000,
            50,
            (shot, bit) -> {
              state[0] = (bit > 0 && state[0]) ^ (random.nextDouble() < error);
              return state[0];
            });
    double entropy = -(error * Math.log(error) + (1 - error) * Math.log(1 - error)) / Math.log(2);
    assertThat(8.0 * ShotCodec.encode(table).length).isLessThan(1.1 * entropy * 4000 * 50);
  }

  @Test
  void theStoredFormNeverChanges() {
    // A row without a pattern, and then its inverse but for shot 5.
    ShotTable table = ShotTable.of(32, 2, (shot, bit) -> (shot % 2 == 0) ^ (bit == 1 && shot != 5));
    String stored = "02aaaaaaaa462d8d8deed5";
    assertThat(HexFormat.of().formatHex(ShotCodec.encode(table))).isEqualTo(stored);
    assertThat(ShotCodec.decode(32, 2, HexFormat.of().parseHex(stored))).isEqualTo(table);
  }

  private static void assertRefused(int shots, int bits, byte[] bytes) {
    assertThatThrownBy(() -> ShotCodec.decode(shots, bits, bytes))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /** Each bit is a parity of some before it, near or far, with errors of its own rate. */
  private static ShotTable table(Random random) {
    int shots = SHOTS[random.nextInt(SHOTS.length)];
    boolean[][] rows = new boolean[random.nextInt(20)][shots];
    for (int bit = 0; bit < rows.length; bit++) {
      double error = ERRORS[random.nextInt(ERRORS.length)];
      int earlier = random.nextInt(1 << Math.min(6, bit));
      for (int shot = 0; shot < shots; shot++) {
        rows[bit][shot] = random.nextDouble() < error;
        for (int back = 0; back < 6; back++) {
          rows[bit][shot] ^= ((earlier >> back) & 1) == 1 && rows[bit - 1 - back][shot];
        }
      }
    }
    return ShotTable.of(shots, rows.length, (shot, bit) -> rows[bit][shot]);
  }
}
