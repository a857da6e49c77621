package org.midwatch.circuit.shots;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The records of one circuit: for each recorded bit, one row of words with a bit per shot. */
public final class ShotTable {
  private final int shots;
  private final long[][] rows;

  private ShotTable(int shots, long[][] rows) {
    this.shots = shots;
    this.rows = rows;
  }

  /** Says what a bit read in a shot. */
  @FunctionalInterface
  public interface Source {
    boolean isSet(int shot, int bit);
  }

  public static ShotTable of(int shots, int bits, Source source) {
    long[][] rows = new long[bits][wordsFor(shots)];
    for (int shot = 0; shot < shots; shot++) {
      for (int bit = 0; bit < bits; bit++) {
        if (source.isSet(shot, bit)) {
          rows[bit][shot / Long.SIZE] |= 1L << shot;
        }
      }
    }
    return new ShotTable(shots, rows);
  }

  /** Takes over rows in which shot s is bit s % 64 of word s / 64, and clears their padding. */
  public static ShotTable wrap(int shots, long[][] rows) {
    for (long[] row : rows) {
      if (row.length != wordsFor(shots)) {
        throw new IllegalArgumentException(shots + " shots do not fill " + row.length + " words");
      }
      if (shots % Long.SIZE != 0) {
        row[row.length - 1] &= (1L << shots) - 1;
      }
    }
    return new ShotTable(shots, rows);
  }

  /** The inverse of {@link #toBytes}. */
  public static ShotTable fromBytes(int shots, int bits, byte[] bytes) {
    int rowBytes = bytesFor(shots);
    if (bytes.length != (long) rowBytes * bits) {
      throw new IllegalArgumentException(
          bytes.length + " bytes are not " + shots + " shots of " + bits + " bits");
    }
    long[][] rows = new long[bits][wordsFor(shots)];
    for (int bit = 0; bit < bits; bit++) {
      for (int index = 0; index < rowBytes; index++) {
        rows[bit][index / Long.BYTES] |=
            (bytes[bit * rowBytes + index] & 0xffL) << (Byte.SIZE * index);
      }
    }
    return wrap(shots, rows);
  }

  public static int wordsFor(int shots) {
    return (shots + Long.SIZE - 1) / Long.SIZE;
  }

  public int shots() {
    return shots;
  }

  public int bits() {
    return rows.length;
  }

  public boolean isSet(int shot, int bit) {
    return (rows[bit][shot / Long.SIZE] >>> shot & 1) != 0;
  }

  /** A bit of 64 shots: shot s is bit s % 64 of word s / 64, and the padding is clear. */
  public long word(int bit, int index) {
    return rows[bit][index];
  }

  /** How many shots have an odd number of these bits set. */
  public int countOdd(int... bits) {
    int odd = 0;
    for (int word = 0; word < wordsFor(shots); word++) {
      long parity = 0;
      for (int bit : bits) {
        parity ^= rows[bit][word];
      }
      odd += Long.bitCount(parity);
    }
    return odd;
  }

  /** The mean over shots of -1 to the sum of these bits. */
  public double mean(int... bits) {
    return 1 - 2.0 * countOdd(bits) / shots;
  }

  /**
   * The stored form: row after row, each padded to whole bytes, the first shot in the lowest bit.
   */
  public byte[] toBytes() {
    int rowBytes = bytesFor(shots);
    byte[] bytes = new byte[Math.multiplyExact(rowBytes, bits())];
    for (int bit = 0; bit < bits(); bit++) {
      for (int index = 0; index < rowBytes; index++) {
        bytes[bit * rowBytes + index] =
            (byte) (rows[bit][index / Long.BYTES] >>> (Byte.SIZE * index));
      }
    }
    return bytes;
  }

  /** As {@link B8Writer} does. */
  public void writeB8(OutputStream out) throws IOException {
    new B8Writer(out).write(this);
  }

  long[] row(int bit) {
    return rows[bit];
  }

  static int bytesFor(int bitCount) {
    return (bitCount + Byte.SIZE - 1) / Byte.SIZE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShotTable that
        && shots == that.shots
        && Arrays.deepEquals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return 31 * shots + Arrays.deepHashCode(rows);
  }

  @Override
  public String toString() {
    return shots + " shots of " + bits() + " bits";
  }
}
