package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;

/** Reads pytket's {@code BackendResult.to_dict}, which names the bit in each column. */
final class PytketResults {
  private PytketResults() {}

  static boolean matches(JsonNode node) {
    return node.has("qubits")
        && node.path("bits").isArray()
        && (node.path("bits").isEmpty() || node.at("/bits/0/1").isArray());
  }

  static List<ShotBlock> read(String place, JsonNode result, ExportedCircuit circuit) {
    JsonNode bits = result.path("bits");
    WrittenRecords records = new WrittenRecords(circuit, bits.size());
    if (result.at("/shots/array").isArray()) {
      result
          .at("/shots/array")
          .forEach(row -> records.add(place, unpacked(place, row, bits.size())));
    } else if (result.path("counts").isArray()) {
      for (JsonNode tally : result.path("counts")) {
        records.add(place, unpacked(place, tally.at("/outcome/array/0"), bits.size()));
        records.count(place, tally.path("count").asText());
      }
    } else {
      throw new InputException(
          place,
          "this result of pytket's has neither shots nor counts; run the circuit with n_shots");
    }
    ShotBlock all = records.block().startingAt(BitOrder.LEFT);
    return IntStream.range(0, bits.size())
        .mapToObj(
            column ->
                all.columns(
                    bits.path(column).path(0).asText()
                        + "["
                        + bits.path(column).path(1).path(0).asText()
                        + "]",
                    column,
                    1))
        .toList();
  }

  /** The first column is the highest bit of the first byte. */
  private static String unpacked(String place, JsonNode row, int width) {
    if (!row.isArray()
        || row.size() != (width + Byte.SIZE - 1) / Byte.SIZE
        || !row.valueStream().allMatch(value -> value.isInt() && value.asInt() >> Byte.SIZE == 0)) {
      throw new InputException(
          place,
          "a row is not "
              + width
              + " bits packed into bytes; save the result again with to_dict()");
    }
    return row.valueStream()
        .map(value -> Integer.toBinaryString(0x100 | value.asInt()).substring(1))
        .collect(Collectors.joining())
        .substring(0, width);
  }
}
