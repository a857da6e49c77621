package org.midwatch.internal.numpy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An array in NumPy's file format whose values each fit a byte, as bits, digits and their
 * characters do. The header is read at once and the values on demand, so that sizes can be checked
 * before anything is unpacked.
 */
public final class NumpyArray {
  private static final int CHUNK = 1 << 13;

  /** Opens the file's bytes afresh. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private final Bytes file;
  private final NumpyHeader header;
  private byte @Nullable [] values;

  /** Throws {@link DamagedArray}, as {@link #at} may. */
  public NumpyArray(Bytes file) {
    this.file = file;
    try (InputStream in = file.open()) {
      header = NumpyHeader.read(in);
    } catch (IOException e) {
      throw DamagedArray.corrupt();
    }
  }

  /** From the object with which Qiskit's RuntimeEncoder stands in for an array. */
  public static NumpyArray ofEncoded(JsonNode ndarray) {
    JsonNode base64 = ndarray.path("__value__");
    return new NumpyArray(() -> CompressedData.open(base64));
  }

  public NumpyHeader header() {
    return header;
  }

  /**
   * The value at a place, counted with the last index, and then a string's characters, changing
   * fastest. The first call unpacks as many values as the header states.
   */
  public int at(int place) {
    return load()[place] & 0xff;
  }

  /** Finds any damage, even if there is no value to ask for. */
  public void check() {
    load();
  }

  private byte[] load() {
    if (values == null) {
      try (InputStream in = file.open()) {
        DamagedArray.unless(
            NumpyHeader.read(in).equals(header), "the array changed while it was read");
        values = read(in);
      } catch (IOException e) {
        throw DamagedArray.corrupt();
      }
    }
    return values;
  }

  private byte[] read(InputStream in) throws IOException {
    DamagedArray.unless(header.values() < Integer.MAX_VALUE - CHUNK, "the array is too large");
    byte[] all = new byte[(int) header.values()];
    for (int start = 0; start < all.length; start += CHUNK) {
      int count = Math.min(CHUNK, all.length - start);
      ByteBuffer chunk =
          ByteBuffer.wrap(in.readNBytes(count * header.bytesPerValue())).order(header.byteOrder());
      DamagedArray.unless(
          chunk.remaining() == count * header.bytesPerValue(),
          "the array's size does not fit its shape");
      for (int index = start; index < start + count; index++) {
        double value = next(chunk);
        DamagedArray.unless(
            value == ((int) value & 0xff),
            "the array holds values other than outcomes, such as probabilities or whole records as"
                + " numbers");
        all[header.byColumn() ? byRow(index) : index] = (byte) (int) value;
      }
    }
    // This also reaches the checksum at the end of compressed data.
    DamagedArray.unless(in.read() < 0, "the array's size does not fit its shape");
    return all;
  }

  private double next(ByteBuffer chunk) {
    return switch (header.bytesPerValue()) {
      case 1 -> header.kind() == 'i' ? chunk.get() : chunk.get() & 0xff;
      case 2 -> chunk.getShort();
      case 4 -> header.kind() == 'f' ? chunk.getFloat() : (double) chunk.getInt();
      default -> header.kind() == 'f' ? chunk.getDouble() : (double) chunk.getLong();
    };
  }

  private int byRow(int byColumn) {
    int rest = byColumn / header.valuesPerItem();
    int item = 0;
    for (int size : header.shape()) {
      item = item * size + rest % size;
      rest /= size;
    }
    return item * header.valuesPerItem() + byColumn % header.valuesPerItem();
  }
}
