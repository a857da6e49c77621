package org.midwatch.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The start of a .npy file.
 *
 * @param kind NumPy's letter for the type: b, i, u, f, S or U
 * @param size the bytes of a number, or the characters of a string
 * @param byColumn whether the first index changes fastest
 */
public record NumpyHeader(
    char kind, int size, ByteOrder byteOrder, boolean byColumn, List<Integer> shape) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int PREAMBLE = MAGIC.length + 2 + Short.BYTES;
  private static final int LONGEST = 0xffff;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile("'descr': *'([<>|])(b1|[iu][1248]|f[48]|[SU][1-9]\\d{0,6})'");
  private static final Pattern LAYOUT = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\(((?:\\d{1,18}, *){0,7}\\d{0,18})\\)");

  public static boolean starts(byte[] file) {
    return file.length >= MAGIC.length
        && Arrays.equals(file, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Leaves the stream at the first value. */
  static NumpyHeader read(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    DamagedArray.unless(
        start.length == MAGIC.length + 2 && starts(start), "the array is not a NumPy file");
    byte[] written = in.readNBytes(start[MAGIC.length] == 1 ? Short.BYTES : Integer.BYTES);
    int length =
        ByteBuffer.wrap(Arrays.copyOf(written, Integer.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    DamagedArray.unless(length >= 0 && length <= LONGEST, "the array's header is too long");
    String text = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    DamagedArray.unless(text.length() == length, "the array's header is cut short");
    DamagedArray.unless(
        !text.contains("'|O'"), "the array holds pickled Python objects, which are never read");
    Matcher type = TYPE.matcher(text);
    Matcher layout = LAYOUT.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    DamagedArray.unless(
        type.find() && !text.contains("[(") && layout.find() && shape.find(),
        "the array is not a plain table of numbers or strings");
    return new NumpyHeader(
        type.group(2).charAt(0),
        Integer.parseInt(type.group(2).substring(1)),
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        layout.group(1).equals("True"),
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .map(size -> (int) Math.min(Long.parseLong(size.group()), Integer.MAX_VALUE))
            .toList());
  }

  /** What precedes the little-endian doubles of an array of this shape, as Python writes it. */
  public static byte[] ofDoubles(List<Integer> sizes) {
    String shape =
        sizes.stream()
            .map(String::valueOf)
            .collect(Collectors.joining(", ", "(", sizes.size() == 1 ? ",)" : ")"));
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
    text += " ".repeat(Math.floorMod(-(PREAMBLE + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(PREAMBLE + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put(new byte[] {1, 0})
        .putChar((char) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }

  public boolean holdsText() {
    return kind == 'S' || kind == 'U';
  }

  public boolean holdsBytes() {
    return kind == 'u' && size == 1;
  }

  /** The product of the sizes of some axes, which stops growing at the largest int. */
  public int span(int fromAxis, int endAxis) {
    return (int)
        shape.subList(fromAxis, endAxis).stream()
            .mapToLong(Integer::longValue)
            .reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
  }

  /** Each character of a string counts as one. */
  public long values() {
    return (long) span(0, shape.size()) * valuesPerItem();
  }

  int valuesPerItem() {
    return holdsText() ? size : 1;
  }

  int bytesPerValue() {
    return kind == 'U' ? Integer.BYTES : kind == 'S' ? 1 : size;
  }
}
