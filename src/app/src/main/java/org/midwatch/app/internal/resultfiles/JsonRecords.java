package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.input.InputException;

/** Reads plain JSON: an object of counts, or a list of records. */
final class JsonRecords {
  private JsonRecords() {}

  static boolean isCounts(JsonNode node) {
    return node.isObject()
        && node.valueStream().allMatch(JsonNode::isValueNode)
        && (node.isEmpty()
            || node.propertyStream().anyMatch(entry -> WrittenRecords.couldBe(entry.getKey())));
  }

  /** The width counts outcomes, and may be {@link WrittenRecords#ANY_WIDTH}. */
  static ShotBlock read(String place, JsonNode node, ExportedCircuit circuit, int width) {
    WrittenRecords records = new WrittenRecords(circuit, width);
    if (isCounts(node)) {
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        records.add(place, entry.getKey());
        records.count(place, entry.getValue().asText());
      }
    } else if (node.isArray()) {
      node.forEach(record -> add(place, record, records, width));
    } else {
      throw notShots(place);
    }
    return records.block();
  }

  static void add(String place, JsonNode record, WrittenRecords records, int width) {
    if (record.isTextual()) {
      records.add(place, record.asText());
    } else if (record.isArray() || record.isBoolean() || (record.isNumber() && width <= 1)) {
      List<String> items = new ArrayList<>();
      flatten(record, items);
      records.addList(place, items);
    } else if (record.isNumber()) {
      throw new InputException(
          place,
          "a record is a bare number, which does not say whether it is binary; write it in quotes");
    } else {
      throw notShots(place);
    }
  }

  static InputException notShots(String place) {
    return new InputException(
        place,
        "expected counts such as {\"0101\": 12}, or a list of records; see docs/other-machines.md");
  }

  static InputException probabilities(String place, String what) {
    return new InputException(
        place,
        "this holds "
            + what
            + ", which do not say how many shots gave them; save the counts, or each shot's bits");
  }

  // Cirq's records have a list for each time that a key was measured.
  private static void flatten(JsonNode node, List<String> items) {
    if (node.isArray()) {
      node.forEach(item -> flatten(item, items));
    } else {
      items.add(node.asText());
    }
  }
}
