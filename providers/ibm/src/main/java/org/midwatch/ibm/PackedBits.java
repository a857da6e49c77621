package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.midwatch.circuit.provider.Batch.Shape;
import org.midwatch.circuit.shots.ShotTable;

/**
 * The two compressed layouts of a register's shots, which order their bits in opposite ways. Each
 * holds one circuit, or with a third index in front, the rows of a sweep.
 */
final class PackedBits {
  private PackedBits() {}

  /** Qiskit's BitArray: a NumPy file with a line of bytes per shot, bit 0 lowest in the last. */
  static List<ShotTable> bitArray(JsonNode value, List<Shape> shapes) {
    Shape shape = shapes.get(0);
    int rows = shapes.size();
    int width = (int) bytesFor(shape.bits());
    NumpyFile array =
        NumpyFile.ofBytes(
            CompressedData.decode(
                value.path("array").path("__value__"),
                NumpyFile.LONGEST_HEADER + (long) rows * width * shape.shots()));
    int shots = shots(array.shape(), value.path("num_bits").asLong(), shapes);
    DamagedResult.unless(
        array.shape().get(array.shape().size() - 1) == width
            && array.file().length - array.start() == (long) rows * shots * width,
        "the array's size does not fit its shape");
    int rowStep = array.byColumn() ? 1 : shots * width;
    int shotStep = array.byColumn() ? rows : width;
    int byteStep = array.byColumn() ? rows * shots : 1;
    List<ShotTable> tables = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int lastByte = array.start() + row * rowStep + (width - 1) * byteStep;
      ShotTable.Source source =
          (shot, bit) ->
              isSet(array.file()[lastByte + shot * shotStep - bit / Byte.SIZE * byteStep], bit);
      for (int shot = 0; shot < shots; shot++) {
        for (int padding = shape.bits(); padding < width * Byte.SIZE; padding++) {
          DamagedResult.unless(!source.isSet(shot, padding), "a shot is wider than the register");
        }
      }
      tables.add(ShotTable.of(shots, shape.bits(), source));
    }
    return tables;
  }

  /**
   * The executor's tensor: bare bits, shot after shot with no padding, lowest bit of a byte first.
   */
  static List<ShotTable> tensor(JsonNode tensor, List<Shape> shapes) {
    List<Long> sizes = tensor.path("shape").valueStream().map(size -> size.asLong(-1)).toList();
    DamagedResult.unless(
        tensor.path("dtype").asText().equals("bool") && (sizes.size() == 2 || sizes.size() == 3),
        "the tensor is not a table of bits");
    int bits = shapes.get(0).bits();
    int shots = shots(sizes, sizes.get(sizes.size() - 1), shapes);
    long expected = bytesFor((long) shapes.size() * shots * bits);
    byte[] bytes = CompressedData.decode(tensor.path("data"), expected);
    DamagedResult.unless(bytes.length == expected, "the tensor's size does not fit its shape");
    return LongStream.range(0, shapes.size())
        .mapToObj(
            row ->
                ShotTable.of(
                    shots,
                    bits,
                    (shot, bit) -> {
                      long index = (row * shots + shot) * bits + bit;
                      return isSet(bytes[(int) (index / Byte.SIZE)], index);
                    }))
        .toList();
  }

  /** The shots of each row, once the sizes are known to be those of these circuits. */
  private static int shots(List<Long> sizes, long bits, List<Shape> shapes) {
    long rows = sizes.size() == 3 ? sizes.get(0) : 1;
    DamagedResult.unless(
        rows == shapes.size(), rows + " rows came for " + shapes.size() + " circuits");
    long shots = sizes.get(sizes.size() - 2);
    shapes.forEach(shape -> ResultDecoder.requireFit(shots, bits, shape));
    return (int) shots;
  }

  private static boolean isSet(byte eightBits, long bit) {
    return (eightBits >> (int) (bit % Byte.SIZE) & 1) != 0;
  }

  private static long bytesFor(long bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }
}
