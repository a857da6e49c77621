package org.midwatch.ibm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An array of bytes in version 1 of NumPy's file format, in which Qiskit sends every array.
 *
 * @param start where the data begin in the file
 * @param byColumn whether the first index changes fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record NumpyFile(byte[] file, int start, List<Long> shape, boolean byColumn) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int PREAMBLE = MAGIC.length + Short.BYTES;
  private static final int ALIGNMENT = 64;
  private static final Pattern HEADER =
      Pattern.compile(
          "\\{'descr': *'\\|u1', *'fortran_order': *(True|False), *'shape':"
              + " *\\((\\d{1,9}(?:, *\\d{1,9}){1,2})\\),? *}\\s*");

  static final int LONGEST_HEADER = PREAMBLE + 0xffff;

  /** Throws {@link DamagedResult} unless this is an array of bytes with two or three indices. */
  static NumpyFile ofBytes(byte[] file) {
    DamagedResult.unless(
        file.length >= PREAMBLE && Arrays.equals(file, 0, MAGIC.length, MAGIC, 0, MAGIC.length),
        "the array is not a NumPy file");
    int start =
        PREAMBLE + ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getChar(MAGIC.length);
    DamagedResult.unless(start <= file.length, "the array's header is cut short");
    Matcher header =
        HEADER.matcher(new String(file, PREAMBLE, start - PREAMBLE, StandardCharsets.ISO_8859_1));
    DamagedResult.unless(header.matches(), "the array is not a table of bytes");
    return new NumpyFile(
        file,
        start,
        Pattern.compile(", *").splitAsStream(header.group(2)).map(Long::valueOf).toList(),
        header.group(1).equals("True"));
  }

  /** What precedes the little-endian doubles of an array of this shape, as Python writes it. */
  static byte[] headerOfDoubles(List<Integer> sizes) {
    String shape =
        sizes.stream()
            .map(String::valueOf)
            .collect(Collectors.joining(", ", "(", sizes.size() == 1 ? ",)" : ")"));
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
    text += " ".repeat(Math.floorMod(-(PREAMBLE + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(PREAMBLE + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .putChar((char) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
