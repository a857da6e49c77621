package org.midwatch.internal.numpy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Qiskit's BitArray: a line of bytes for each shot, with bit 0 lowest in the last. Any indices
 * before those two number the rows of a sweep.
 */
public record QiskitBitArray(NumpyArray array, int bits) {
  public QiskitBitArray {
    DamagedArray.unless(
        fits(array.header(), bits),
        "the array is not a table of bytes that fits its number of bits");
  }

  /** From the {@code __value__} that RuntimeEncoder writes. */
  public static QiskitBitArray ofEncoded(JsonNode value) {
    return new QiskitBitArray(
        NumpyArray.ofEncoded(value.path("array")), value.path("num_bits").asInt());
  }

  public static boolean fits(NumpyHeader header, int bits) {
    List<Integer> shape = header.shape();
    return header.holdsBytes()
        && shape.size() >= 2
        && bits > 0
        && shape.get(shape.size() - 1) == (bits + 7L) / Byte.SIZE;
  }

  public int rows() {
    return array.header().span(0, array.header().shape().size() - 2);
  }

  public int shots() {
    return array.header().shape().get(array.header().shape().size() - 2);
  }

  /** Unpacks the array, and refuses a shot that has a bit beyond the register. */
  public ShotTable.Source row(int row) {
    array.check();
    int width = (bits + 7) / Byte.SIZE;
    int first = row * shots() * width;
    int inFirstByte = bits - (width - 1) * Byte.SIZE;
    for (int shot = 0; shot < shots(); shot++) {
      DamagedArray.unless(
          array.at(first + shot * width) >> inFirstByte == 0, "a shot is wider than the register");
    }
    return (shot, bit) ->
        (array.at(first + (shot + 1) * width - 1 - bit / Byte.SIZE) >> (bit % Byte.SIZE) & 1) != 0;
  }
}
