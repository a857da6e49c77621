package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.midwatch.circuit.provider.Batch.Shape;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.numpy.CompressedData;
import org.midwatch.internal.numpy.QiskitBitArray;

/**
 * The two compressed layouts of a register's shots, which order their bits in opposite ways. Each
 * holds one circuit, or with a third index in front, the rows of a sweep.
 */
final class PackedBits {
  private PackedBits() {}

  /** Qiskit's BitArray: a NumPy file with a line of bytes per shot, bit 0 lowest in the last. */
  static List<ShotTable> bitArray(JsonNode value, List<Shape> shapes) {
    QiskitBitArray array = QiskitBitArray.ofEncoded(value);
    int shots =
        shots(
            array.array().header().shape().stream().map(Integer::longValue).toList(),
            array.bits(),
            shapes);
    DamagedResult.unless(array.rows() == shapes.size(), "the array has too many indices");
    return IntStream.range(0, shapes.size())
        .mapToObj(row -> ShotTable.of(shots, array.bits(), array.row(row)))
        .toList();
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
