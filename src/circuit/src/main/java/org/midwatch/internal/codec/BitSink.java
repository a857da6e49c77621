package org.midwatch.internal.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Collects fields of any width, the first in the lowest bits of the first byte. */
final class BitSink {
  private long[] words = new long[64];
  private long size;

  /** The value must fit the width, which is at most 64. */
  void put(long value, int width) {
    int word = (int) (size / Long.SIZE);
    int offset = (int) (size % Long.SIZE);
    if (word + 2 > words.length) {
      words = Arrays.copyOf(words, 2 * (word + 1));
    }
    words[word] |= value << offset;
    if (offset + width > Long.SIZE) {
      words[word + 1] = value >>> (Long.SIZE - offset);
    }
    size += width;
  }

  /** So many zeros, and a one. */
  void putUnary(int zeros) {
    size += zeros;
    put(1, 1);
  }

  byte[] toBytes() {
    int used = (int) ((size + Long.SIZE - 1) / Long.SIZE);
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(used, Long.BYTES));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words, 0, used);
    return Arrays.copyOf(bytes.array(), (int) ((size + Byte.SIZE - 1) / Byte.SIZE));
  }
}
