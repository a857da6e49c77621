package org.midwatch.acceptance.fakes;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The records of an LLVM bitstream, in order. Of abbreviations it knows only the string table's.
 */
final class BitcodeRecords {
  private static final long MAGIC = 0xDEC04342L;

  /** A record, and the id of the innermost block that holds it. */
  record Entry(int block, int code, List<Long> fields) {
    boolean is(int blockId, int recordCode) {
      return block == blockId && code == recordCode;
    }

    int field(int index) {
      return fields.get(index).intValue();
    }

    String text(int from) {
      return fields.stream()
          .skip(from)
          .map(c -> Character.toString(c.intValue()))
          .collect(Collectors.joining());
    }
  }

  final List<Entry> entries = new ArrayList<>();
  String stringTable = "";
  private final byte[] bytes;
  private int position;

  BitcodeRecords(byte[] bytes) {
    this.bytes = bytes;
    IonProgram.compiles(fixed(32) == MAGIC, "this is not bitcode");
    while (position < 8 * bytes.length) {
      IonProgram.compiles(fixed(2) == 1, "only blocks may stand at the top");
      block();
    }
  }

  private void block() {
    int id = (int) variable(8);
    int width = (int) variable(4);
    align();
    long words = fixed(32);
    long end = position + 32 * words;
    for (long tag = fixed(width); tag != 0; tag = fixed(width)) {
      if (tag == 1) {
        block();
      } else if (tag == 3) {
        int code = (int) variable(6);
        long count = variable(6);
        entries.add(
            new Entry(
                id, code, LongStream.range(0, count).mapToObj(unused -> variable(6)).toList()));
      } else {
        IonProgram.compiles(id == 23 && tag == 2, "an abbreviation is not known");
        stringTable(width);
      }
    }
    align();
    IonProgram.compiles(position == end, "a block is not as long as it says");
  }

  private void stringTable(int width) {
    IonProgram.compiles(
        variable(5) == 2
            && fixed(1) == 1
            && variable(8) == 1
            && fixed(4) == 10
            && fixed(width) == 4,
        "the string table is not a blob");
    int length = (int) variable(6);
    align();
    stringTable = new String(bytes, position / 8, length, StandardCharsets.UTF_8);
    position += 8 * length;
    align();
  }

  private long variable(int width) {
    long value = 0;
    for (int shift = 0; ; shift += width - 1) {
      value |= fixed(width - 1) << shift;
      if (fixed(1) == 0) {
        return value;
      }
    }
  }

  private long fixed(int width) {
    IonProgram.compiles(position + width <= 8 * bytes.length, "the bitcode is cut short");
    long value = 0;
    for (int bit = 0; bit < width; bit++, position++) {
      value |= (long) (bytes[position / 8] >> (position % 8) & 1) << bit;
    }
    return value;
  }

  private void align() {
    position = (position + 31) / 32 * 32;
  }
}
