package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.midwatch.circuit.provider.Batch.Shape;
import org.midwatch.circuit.shots.ShotTable;

/** The two compressed layouts of a register's shots, which order their bits in opposite ways. */
final class PackedBits {
  private static final byte[] NPY_MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int NPY_PREAMBLE = NPY_MAGIC.length + Short.BYTES;
  private static final int LONGEST_NPY_HEADER = 0xffff;
  private static final Pattern NPY_HEADER =
      Pattern.compile(
          "\\{'descr': *'\\|u1', *'fortran_order': *(True|False), *'shape': *\\((\\d{1,9}),"
              + " *(\\d{1,9})\\),? *}\\s*");

  private PackedBits() {}

  /**
   * Qiskit's BitArray: a NumPy file with a row of bytes per shot, bit 0 lowest in the last byte.
   */
  static ShotTable bitArray(JsonNode value, Shape shape) {
    int rowBytes = (int) bytesFor(shape.bits());
    byte[] file =
        inflate(
            value.path("array").path("__value__"),
            NPY_PREAMBLE + LONGEST_NPY_HEADER + (long) rowBytes * shape.shots());
    DamagedResult.unless(
        file.length >= NPY_PREAMBLE
            && Arrays.equals(file, 0, NPY_MAGIC.length, NPY_MAGIC, 0, NPY_MAGIC.length),
        "the array is not a NumPy file");
    int start =
        NPY_PREAMBLE
            + ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getChar(NPY_MAGIC.length);
    DamagedResult.unless(start <= file.length, "the array's header is cut short");
    Matcher header =
        NPY_HEADER.matcher(
            new String(file, NPY_PREAMBLE, start - NPY_PREAMBLE, StandardCharsets.ISO_8859_1));
    DamagedResult.unless(header.matches(), "the array is not a table of bytes");
    int shots = Integer.parseInt(header.group(2));
    ResultDecoder.requireFit(shots, value.path("num_bits").asLong(), shape);
    DamagedResult.unless(
        Integer.parseInt(header.group(3)) == rowBytes
            && file.length - start == (long) shots * rowBytes,
        "the array's size does not fit its shape");
    boolean byColumn = header.group(1).equals("True");
    ShotTable.Source source =
        (shot, bit) -> {
          int column = rowBytes - 1 - bit / Byte.SIZE;
          return isSet(
              file[start + (byColumn ? column * shots + shot : shot * rowBytes + column)], bit);
        };
    for (int shot = 0; shot < shots; shot++) {
      for (int padding = shape.bits(); padding < rowBytes * Byte.SIZE; padding++) {
        DamagedResult.unless(!source.isSet(shot, padding), "a shot is wider than the register");
      }
    }
    return ShotTable.of(shots, shape.bits(), source);
  }

  /**
   * The executor's tensor: bare bits, shot after shot with no padding, lowest bit of a byte first.
   */
  static ShotTable tensor(JsonNode tensor, Shape shape) {
    JsonNode sizes = tensor.path("shape");
    DamagedResult.unless(
        tensor.path("dtype").asText().equals("bool") && sizes.size() == 2,
        "the tensor is not a table of bits");
    long shots = sizes.path(0).asLong(-1);
    ResultDecoder.requireFit(shots, sizes.path(1).asLong(-1), shape);
    long expected = bytesFor(shots * shape.bits());
    byte[] bytes = inflate(tensor.path("data"), expected);
    DamagedResult.unless(bytes.length == expected, "the tensor's size does not fit its shape");
    return ShotTable.of(
        (int) shots,
        shape.bits(),
        (shot, bit) -> {
          long index = (long) shot * shape.bits() + bit;
          return isSet(bytes[(int) (index / Byte.SIZE)], index);
        });
  }

  /** Reads to the end of the stream, where zlib's checksum is, but never far past the limit. */
  private static byte[] inflate(JsonNode base64, long mostBytes) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(base64.asText())))) {
      byte[] bytes = in.readNBytes((int) Math.min(mostBytes + 1, Integer.MAX_VALUE));
      DamagedResult.unless(bytes.length <= mostBytes, "the data unpack to more than was asked for");
      return bytes;
    } catch (IOException | IllegalArgumentException e) {
      throw new DamagedResult("the compressed data are cut or corrupt");
    }
  }

  private static boolean isSet(byte eightBits, long bit) {
    return (eightBits >> (int) (bit % Byte.SIZE) & 1) != 0;
  }

  private static long bytesFor(long bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }
}
