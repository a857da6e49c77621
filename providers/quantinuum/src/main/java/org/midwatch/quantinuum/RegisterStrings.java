package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;

/** Reads the direct API's results: for each register, a string per shot with bit 0 rightmost. */
final class RegisterStrings {
  private RegisterStrings() {}

  /** The shots of a job's {@code results}, or why there are none. */
  static Delivery decode(JsonNode results, Batch.Shape shape, String whyEmpty) {
    if (results.valueStream().allMatch(JsonNode::isEmpty)) {
      return new Delivery.Missing(whyEmpty);
    }
    int shots = results.path(BitRegisters.name(0)).size();
    List<List<String>> registers = new ArrayList<>();
    for (int register = 0; register < BitRegisters.count(shape.bits()); register++) {
      String name = BitRegisters.name(register);
      int width = BitRegisters.width(register, shape.bits());
      List<String> values =
          results
              .path(name)
              .valueStream()
              .map(value -> value.isTextual() ? value.asText() : "")
              .toList();
      if (values.isEmpty() || values.size() != shots || shots > shape.shots()) {
        return PytketResult.unreadable(
            "register "
                + name
                + " has "
                + values.size()
                + " shots, which does not fit the other registers or the request");
      }
      // The vendor has been known to send decimal numbers, which must not be taken for bits.
      if (!values.stream().allMatch(Pattern.compile("[01]{" + width + "}").asMatchPredicate())) {
        return PytketResult.unreadable(
            "register " + name + " is not strings of " + width + " bits");
      }
      registers.add(values);
    }
    if (registers.isEmpty()) {
      return new Delivery.Missing(whyEmpty);
    }
    return new Delivery.Shots(
        ShotTable.of(
            shots,
            shape.bits(),
            (shot, bit) -> {
              String value = registers.get(bit / BitRegisters.WIDTH).get(shot);
              return value.charAt(value.length() - 1 - bit % BitRegisters.WIDTH) == '1';
            }));
  }
}
