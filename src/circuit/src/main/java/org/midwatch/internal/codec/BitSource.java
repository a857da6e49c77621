package org.midwatch.internal.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads what a {@link BitSink} wrote, and throws {@link IllegalArgumentException} past its end. */
final class BitSource {
  private final long[] words;
  private final long size;
  private long position;

  BitSource(byte[] bytes) {
    size = (long) bytes.length * Byte.SIZE;
    words = new long[bytes.length / Long.BYTES + 2];
    ByteBuffer.wrap(Arrays.copyOf(bytes, words.length * Long.BYTES))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(words);
  }

  long take(int width) {
    long value = width == Long.SIZE ? peek() : peek() & ((1L << width) - 1);
    skip(width);
    return value;
  }

  int takeUnary() {
    int zeros = 0;
    while (peek() == 0) {
      skip(Long.SIZE);
      zeros += Long.SIZE;
    }
    int rest = Long.numberOfTrailingZeros(peek());
    skip(rest + 1);
    return zeros + rest;
  }

  /** Whether only the padding of the last byte is left. */
  boolean isAtEnd() {
    return size - position < Byte.SIZE;
  }

  private long peek() {
    int word = (int) (position / Long.SIZE);
    int offset = (int) (position % Long.SIZE);
    return offset == 0
        ? words[word]
        : (words[word] >>> offset) | (words[word + 1] << (Long.SIZE - offset));
  }

  private void skip(int bits) {
    position += bits;
    if (position > size) {
      throw new IllegalArgumentException("the stored bits end too soon");
    }
  }
}
