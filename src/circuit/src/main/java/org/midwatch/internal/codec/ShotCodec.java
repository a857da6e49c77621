package org.midwatch.internal.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.midwatch.circuit.shots.ShotTable;

/**
 * The stored form of a circuit's shots, which loses nothing. Without noise most recorded bits are a
 * parity of those just before them, so only the shots in which that fails are listed.
 *
 * <p>A version byte comes first, and a CRC-32 of the table's size and the other bytes last. Between
 * them is a field for each recorded bit. It is 0 and then the bit of every shot; or 1, a mask of
 * the four bits before it, whether their parity is inverted, one more than the number of exceptions
 * in Elias's gamma code, and the gaps between these in Rice's code.
 */
public final class ShotCodec {
  // The first form was a zlib stream, which never starts with this.
  private static final byte VERSION = 2;
  private static final int EARLIER_BITS = 4;
  // Enough shots to tell which parity predicts a bit best.
  private static final int TRIAL_WORDS = 16;

  private final int shots;
  private final long[][] rows;
  private final int[] differingByMask = new int[1 << EARLIER_BITS];

  private ShotCodec(int shots, int bits) {
    this.shots = shots;
    rows = new long[bits][ShotTable.wordsFor(shots)];
  }

  /** Whether these bytes claim to be of this form. */
  public static boolean wrote(byte[] bytes) {
    return bytes.length > 0 && bytes[0] == VERSION;
  }

  public static byte[] encode(ShotTable table) {
    ShotCodec codec = new ShotCodec(table.shots(), table.bits());
    BitSink out = new BitSink();
    out.put(VERSION, Byte.SIZE);
    for (int bit = 0; bit < table.bits(); bit++) {
      for (int word = 0; word < codec.rows[bit].length; word++) {
        codec.rows[bit][word] = table.word(bit, word);
      }
      codec.write(bit, out);
    }
    byte[] body = out.toBytes();
    return ByteBuffer.allocate(body.length + Integer.BYTES)
        .put(body)
        .putInt(checksum(table.shots(), table.bits(), body))
        .array();
  }

  /** The inverse of {@link #encode}; throws {@link IllegalArgumentException} on other bytes. */
  public static ShotTable decode(int shots, int bits, byte[] bytes) {
    byte[] body = Arrays.copyOf(bytes, Math.max(0, bytes.length - Integer.BYTES));
    if (!wrote(body) || ByteBuffer.wrap(bytes).getInt(body.length) != checksum(shots, bits, body)) {
      throw new IllegalArgumentException("the stored shots fail their checksum");
    }
    ShotCodec codec = new ShotCodec(shots, bits);
    BitSource in = new BitSource(body);
    in.take(Byte.SIZE);
    for (int bit = 0; bit < bits; bit++) {
      codec.read(bit, in);
    }
    if (!in.isAtEnd()) {
      throw new IllegalArgumentException("the stored shots go on past their last bit");
    }
    return ShotTable.wrap(shots, codec.rows);
  }

  private void write(int bit, BitSink out) {
    int mask = bestMask(bit);
    int words = rows[bit].length;
    int differing = countDiffering(bit, mask, words);
    boolean inverted = differing > shots / 2;
    int exceptions = inverted ? shots - differing : differing;
    int low = riceBits(exceptions);
    int countBits = log2(exceptions + 1);
    long listed = EARLIER_BITS + 2L + 2L * countBits + exceptions * (low + 1L) + (shots >> low);
    if (listed >= shots) {
      out.put(0, 1);
      for (int word = 0; word < words; word++) {
        out.put(rows[bit][word], width(word));
      }
      return;
    }
    out.put(1, 1);
    out.put(mask, EARLIER_BITS);
    out.put(inverted ? 1 : 0, 1);
    out.putUnary(countBits);
    out.put(exceptions + 1L - (1L << countBits), countBits);
    int next = 0;
    for (int word = 0; word < words; word++) {
      long left = rows[bit][word] ^ predicted(bit, mask, inverted, word);
      for (; left != 0; left &= left - 1) {
        int gap = word * Long.SIZE + Long.numberOfTrailingZeros(left) - next;
        out.putUnary(gap >> low);
        out.put(gap & ((1L << low) - 1), low);
        next += gap + 1;
      }
    }
  }

  private void read(int bit, BitSource in) {
    long[] row = rows[bit];
    if (in.take(1) == 0) {
      for (int word = 0; word < row.length; word++) {
        row[word] = in.take(width(word));
      }
      return;
    }
    int mask = (int) in.take(EARLIER_BITS);
    boolean inverted = in.take(1) == 1;
    for (int word = 0; word < row.length; word++) {
      row[word] = predicted(bit, mask, inverted, word);
    }
    int countBits = in.takeUnary();
    int exceptions = (int) ((1L << countBits) + in.take(countBits) - 1);
    int low = riceBits(exceptions);
    int shot = -1;
    for (int left = exceptions; left > 0; left--) {
      shot += (in.takeUnary() << low) + (int) in.take(low) + 1;
      row[shot / Long.SIZE] ^= 1L << shot;
    }
  }

  private int bestMask(int bit) {
    int words = Math.min(TRIAL_WORDS, rows[bit].length);
    int tried = Math.min(shots, words * Long.SIZE);
    int masks = 1 << Math.min(EARLIER_BITS, bit);
    Arrays.fill(differingByMask, 0);
    for (int word = 0; word < words; word++) {
      // In the order of a Gray code, each mask differs from the last in one bit.
      long residue = rows[bit][word];
      differingByMask[0] += Long.bitCount(residue);
      for (int step = 1; step < masks; step++) {
        residue ^= rows[bit - 1 - Integer.numberOfTrailingZeros(step)][word];
        differingByMask[step ^ (step >> 1)] += Long.bitCount(residue);
      }
    }
    int best = 0;
    for (int mask = 1; mask < masks; mask++) {
      if (Math.abs(2 * differingByMask[mask] - tried)
          > Math.abs(2 * differingByMask[best] - tried)) {
        best = mask;
      }
    }
    return best;
  }

  private int countDiffering(int bit, int mask, int words) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(rows[bit][word] ^ predicted(bit, mask, false, word));
    }
    return count;
  }

  /** Bit i of the mask stands for the bit that was recorded i + 1 places earlier. */
  private long predicted(int bit, int mask, boolean inverted, int word) {
    long parity = inverted ? -1L >>> (Long.SIZE - width(word)) : 0;
    for (int left = mask; left != 0; left &= left - 1) {
      parity ^= rows[bit - 1 - Integer.numberOfTrailingZeros(left)][word];
    }
    return parity;
  }

  private int width(int word) {
    return Math.min(Long.SIZE, shots - word * Long.SIZE);
  }

  /** The low bits of a gap that are written as they are: about the logarithm of the mean gap. */
  private int riceBits(int exceptions) {
    return log2(Math.max(1, (shots - exceptions) / (exceptions + 1)));
  }

  private static int log2(int number) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(number);
  }

  private static int checksum(int shots, int bits, byte[] body) {
    CRC32 crc = new CRC32();
    crc.update(ByteBuffer.allocate(2 * Integer.BYTES).putInt(shots).putInt(bits).array());
    crc.update(body);
    return (int) crc.getValue();
  }
}
