package org.midwatch.quantinuum;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/** LLVM's container: nested blocks of numbered records, packed from the lowest bit upward. */
final class BitstreamWriter {
  private static final int END_BLOCK = 0;
  private static final int ENTER_BLOCK = 1;
  private static final int DEFINE_ABBREVIATION = 2;
  private static final int PLAIN_RECORD = 3;
  private static final int FIRST_ABBREVIATION = 4;
  private static final int BLOB_ENCODING = 5;
  private static final int TAG_WIDTH_OUTSIDE = 2;
  private static final int TAG_WIDTH_IN_BLOCK = 3;
  private static final int FIELD_WIDTH = 6;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final int tagWidth;
  private long pending;
  private int pendingBits;

  private BitstreamWriter(int tagWidth) {
    this.tagWidth = tagWidth;
  }

  /** The magic number of LLVM's bitcode, and then the blocks that {@code contents} writes. */
  static byte[] file(Consumer<BitstreamWriter> contents) {
    BitstreamWriter file = new BitstreamWriter(TAG_WIDTH_OUTSIDE);
    file.bytes.writeBytes(new byte[] {'B', 'C', (byte) 0xC0, (byte) 0xDE});
    contents.accept(file);
    return file.bytes.toByteArray();
  }

  void block(int id, Consumer<BitstreamWriter> contents) {
    BitstreamWriter inner = new BitstreamWriter(TAG_WIDTH_IN_BLOCK);
    contents.accept(inner);
    inner.fixed(END_BLOCK, inner.tagWidth);
    inner.alignToWord();
    fixed(ENTER_BLOCK, tagWidth);
    variable(id, 8);
    variable(inner.tagWidth, 4);
    alignToWord();
    fixed(inner.bytes.size() / Integer.BYTES, Integer.SIZE);
    bytes.writeBytes(inner.bytes.toByteArray());
  }

  /** The fields are unsigned. */
  void record(int code, long... fields) {
    fixed(PLAIN_RECORD, tagWidth);
    variable(code, FIELD_WIDTH);
    variable(fields.length, FIELD_WIDTH);
    for (long field : fields) {
      variable(field, FIELD_WIDTH);
    }
  }

  /** A record of raw bytes. It needs an abbreviation, so a block may have only one. */
  void blob(int code, byte[] contents) {
    fixed(DEFINE_ABBREVIATION, tagWidth);
    variable(2, 5); // Two operands: the code as a literal, and the blob.
    fixed(1, 1);
    variable(code, 8);
    fixed(0, 1);
    fixed(BLOB_ENCODING, 3);
    fixed(FIRST_ABBREVIATION, tagWidth);
    variable(contents.length, FIELD_WIDTH);
    alignToWord();
    bytes.writeBytes(contents);
    alignToWord();
  }

  // The top bit of each piece says that another follows.
  private void variable(long value, int width) {
    long more = 1L << (width - 1);
    long rest = value;
    for (; rest >>> (width - 1) != 0; rest >>>= width - 1) {
      fixed((rest & (more - 1)) | more, width);
    }
    fixed(rest, width);
  }

  private void fixed(long value, int width) {
    pending |= value << pendingBits;
    for (pendingBits += width; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
      bytes.write((int) pending);
      pending >>>= Byte.SIZE;
    }
  }

  private void alignToWord() {
    fixed(0, -pendingBits & (Byte.SIZE - 1));
    fixed(0, Byte.SIZE * (-bytes.size() & (Integer.BYTES - 1)));
  }
}
