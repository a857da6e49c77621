package org.midwatch.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;

/** Reads a job's results as Python gives them: each circuit's counts, or the reason for none. */
final class BackendCounts {
  // A backend may round the shots up, but far more would be another circuit's, or no counts.
  private static final int MOST_TIMES_ASKED = 100;

  private BackendCounts() {}

  /** A record is a hexadecimal number whose lowest bit is bit 0. */
  static Delivery read(JsonNode results, int index, List<Batch.Shape> shapes) {
    JsonNode result = results.path(Integer.toString(index));
    Batch.Shape shape = shapes.get(index);
    if (!result.isObject()) {
      return new Delivery.Missing(
          result.isTextual() ? result.asText() : "the backend gave no result for them");
    }
    List<BigInteger> records = new ArrayList<>();
    for (Map.Entry<String, JsonNode> count : result.properties()) {
      BigInteger record = new BigInteger(count.getKey(), 16);
      long times = count.getValue().asLong();
      if (record.bitLength() > shape.bits()
          || records.size() + times > (long) MOST_TIMES_ASKED * Math.max(100, shape.shots())) {
        return new Delivery.Missing("the backend's counts do not fit their bits or their shots");
      }
      records.addAll(Collections.nCopies((int) times, record));
    }
    return records.isEmpty()
        ? new Delivery.Missing("the backend gave no shots for them")
        : new Delivery.Shots(
            ShotTable.of(
                records.size(), shape.bits(), (shot, bit) -> records.get(shot).testBit(bit)));
  }
}
