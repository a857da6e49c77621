package org.midwatch.circuit.shots;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes shots in Stim's {@code b8} layout: shot after shot, each padded to whole bytes, bit 0
 * lowest. It keeps its buffers from one table to the next.
 */
public final class B8Writer {
  // The lanes and the bytes then fit a processor's second cache.
  private static final int WORDS_IN_LANE = 512;

  private final OutputStream out;
  // Each column is a square of 64 bits by 64 shots, so that vector instructions turn many at once.
  private final long[][] lanes = new long[Long.SIZE][0];
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  public B8Writer(OutputStream out) {
    this.out = out;
  }

  public void write(ShotTable table) throws IOException {
    int groups = ShotTable.wordsFor(table.bits());
    int allWords = ShotTable.wordsFor(table.shots());
    int shotBytes = ShotTable.bytesFor(table.bits());
    int step = Math.min(allWords, Math.max(1, WORDS_IN_LANE / Math.max(1, groups)));
    if (lanes[0].length < groups * step) {
      Arrays.setAll(lanes, lane -> new long[groups * step]);
      bytes =
          ByteBuffer.allocate(Long.SIZE * groups * step * Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    for (int first = 0; first < allWords; first += step) {
      int words = Math.min(step, allWords - first);
      load(table, first, words, groups);
      transpose(groups * words);
      for (int lane = 0; lane < Long.SIZE; lane++) {
        unload(lane, words, shotBytes);
      }
      out.write(
          bytes.array(),
          0,
          Math.min(words * Long.SIZE, table.shots() - first * Long.SIZE) * shotBytes);
    }
  }

  private void load(ShotTable table, int first, int words, int groups) {
    for (int bit = 0; bit < groups * Long.SIZE; bit++) {
      long[] lane = lanes[bit % Long.SIZE];
      int start = bit / Long.SIZE * words;
      if (bit < table.bits()) {
        System.arraycopy(table.row(bit), first, lane, start, words);
      } else {
        Arrays.fill(lane, start, start + words, 0);
      }
    }
  }

  /** By swapping ever smaller off-diagonal blocks. */
  private void transpose(int columns) {
    long mask = 0xffffffffL;
    for (int width = 32; width > 0; width >>= 1, mask ^= mask << width) {
      for (int lane = 0; lane < Long.SIZE; lane = (lane + width + 1) & ~width) {
        swap(lanes[lane], lanes[lane + width], columns, width, mask);
      }
    }
  }

  private static void swap(long[] upper, long[] lower, int columns, int width, long mask) {
    for (int column = 0; column < columns; column++) {
      long above = upper[column];
      long below = lower[column];
      long differing = (above >>> width ^ below) & mask;
      upper[column] = above ^ differing << width;
      lower[column] = below ^ differing;
    }
  }

  /** A lane now holds every 64th shot. */
  private void unload(int lane, int words, int shotBytes) {
    long[] shots = lanes[lane];
    int wholeGroups = shotBytes / Long.BYTES;
    for (int word = 0; word < words; word++) {
      int start = (word * Long.SIZE + lane) * shotBytes;
      for (int group = 0; group < wholeGroups; group++) {
        bytes.putLong(start + group * Long.BYTES, shots[group * words + word]);
      }
      for (int index = wholeGroups * Long.BYTES; index < shotBytes; index++) {
        bytes.put(
            start + index, (byte) (shots[wholeGroups * words + word] >>> (Byte.SIZE * index)));
      }
    }
  }
}
