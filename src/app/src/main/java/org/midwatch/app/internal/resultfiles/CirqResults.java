package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.util.HexFormat;
import java.util.List;
import org.midwatch.circuit.input.InputException;

/** Reads the results that {@code cirq.to_json} writes, with an array for each measurement key. */
final class CirqResults {
  private CirqResults() {}

  static boolean matches(JsonNode node) {
    return node.has("cirq_type");
  }

  static List<ShotBlock> read(String place, JsonNode result) {
    JsonNode keys = result.path(result.has("records") ? "records" : "measurements");
    if (!keys.isObject()) {
      throw new InputException(
          place,
          "this is Cirq's "
              + ReadingNotes.quote(result.path("cirq_type").asText())
              + ", which is not read; give cirq.to_json the result of run()");
    }
    return keys.propertyStream()
        .map(
            key ->
                block(place + ", key " + ReadingNotes.quote(key.getKey()), key.getValue())
                    .named(key.getKey()))
        .toList();
  }

  private static ShotBlock block(String place, JsonNode key) {
    byte[] bytes;
    try {
      bytes = HexFormat.of().parseHex(key.path("packed_digits").asText());
    } catch (IllegalArgumentException e) {
      throw damaged(place);
    }
    if (!key.path("binary").asBoolean(true)) {
      return ArrayResults.block(
          place, ArrayResults.open(place, () -> new ByteArrayInputStream(bytes)), 0, 0);
    }
    // Shots, then the times that the key was measured, then its qubits, with no padding between.
    JsonNode shape = key.path("shape");
    int rows = shape.path(0).asInt(-1);
    double width =
        shape
            .valueStream()
            .skip(1)
            .mapToDouble(size -> size.isInt() && size.asInt() > 0 ? size.asInt() : Double.NaN)
            .reduce(1, (a, b) -> a * b);
    if (rows < 0
        || Math.ceil(rows * width / Byte.SIZE) != bytes.length
        || width > Integer.MAX_VALUE) {
      throw damaged(place);
    }
    int columns = (int) width;
    return new ShotBlock(
        rows,
        columns,
        BitOrder.LEFT,
        () ->
            (shot, column) -> {
              int index = shot * columns + column;
              return bytes[index / Byte.SIZE] >> (Byte.SIZE - 1 - index % Byte.SIZE) & 1;
            });
  }

  private static InputException damaged(String place) {
    return new InputException(
        place, "the packed digits do not fit their shape; save the result again with cirq.to_json");
  }
}
