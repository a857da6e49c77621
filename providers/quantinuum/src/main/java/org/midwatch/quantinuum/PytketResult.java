package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Reads pytket's results: a row of bytes for each shot, with the first column in the highest bit.
 */
final class PytketResult {
  private PytketResult() {}

  /** The shots of a result's {@code attributes}, or why there are none. */
  static Delivery decode(JsonNode result, Batch.Shape shape, String whyEmpty) {
    List<JsonNode> rows = new ArrayList<>();
    result.at("/shots/array").forEach(rows::add);
    if (rows.isEmpty()) {
      for (JsonNode tally : result.path("counts")) {
        JsonNode count = tally.path("count");
        if (!count.isInt() || count.asInt() < 0 || count.asInt() > shape.shots() - rows.size()) {
          return unreadable("its counts do not fit the " + shape.shots() + " shots asked for");
        }
        rows.addAll(Collections.nCopies(count.asInt(), tally.at("/outcome/array/0")));
      }
    }
    if (rows.isEmpty()) {
      return new Delivery.Missing(whyEmpty);
    }
    if (rows.size() > shape.shots()) {
      return unreadable(
          "it has " + rows.size() + " shots, but " + shape.shots() + " were asked for");
    }
    int width = result.path("bits").size();
    if (result.at("/shots/width").asInt(width) != width && !result.at("/shots/array").isEmpty()) {
      return unreadable("its rows are not as wide as its list of bits");
    }
    if (!rows.stream().allMatch(row -> isPacked(row, width))) {
      return unreadable("a row is not " + width + " packed bits");
    }
    int[] columns = columns(result.path("bits"), shape.bits());
    if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
      return unreadable("it does not name each of the circuit's " + shape.bits() + " bits once");
    }
    return new Delivery.Shots(
        ShotTable.of(
            rows.size(), shape.bits(), (shot, bit) -> isSet(rows.get(shot), columns[bit])));
  }

  /** Where each of our bits stands, as the vendor's order varies; negative if not in one place. */
  private static int[] columns(JsonNode names, int bits) {
    int[] columns = new int[bits];
    Arrays.fill(columns, -1);
    for (int column = 0; column < names.size(); column++) {
      int bit = PytketJson.bitNumber(names.path(column)).orElse(bits);
      if (bit < bits) {
        columns[bit] = columns[bit] == -1 ? column : -2;
      }
    }
    return columns;
  }

  private static boolean isPacked(JsonNode row, int width) {
    return row.isArray()
        && row.size() == (width + Byte.SIZE - 1) / Byte.SIZE
        && row.valueStream()
            .allMatch(value -> value.isInt() && value.asInt() >= 0 && value.asInt() <= 255);
  }

  private static boolean isSet(JsonNode row, int column) {
    return ((row.path(column / Byte.SIZE).asInt() >> (7 - column % Byte.SIZE)) & 1) == 1;
  }

  static Delivery unreadable(String cause) {
    return new Delivery.Held("the result cannot be read: " + cause, true);
  }
}
