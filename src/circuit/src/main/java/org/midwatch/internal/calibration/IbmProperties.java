package org.midwatch.internal.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.text.Spelling;

/** Writes and walks IBM's document of properties, in which every datum has a name and a unit. */
public final class IbmProperties {
  /**
   * One datum.
   *
   * @param gate empty for a qubit's own
   */
  public record Datum(
      String gate, List<Integer> qubits, String name, String unit, JsonNode value) {}

  private final ObjectNode document;
  private final Map<List<Object>, ArrayNode> parametersByGate = new HashMap<>();

  /** Adds to this document, which may be empty. */
  public IbmProperties(ObjectNode document) {
    this.document = document;
    for (JsonNode gate : document.path("gates")) {
      if (gate instanceof ObjectNode entry) {
        ArrayNode parameters =
            entry.get("parameters") instanceof ArrayNode given
                ? given
                : entry.putArray("parameters");
        parametersByGate.put(
            List.of(Spelling.fold(entry.path("gate").asText()), qubitsOf(entry)), parameters);
      }
    }
  }

  public static Stream<Datum> data(JsonNode document) {
    JsonNode qubits = document.path("qubits");
    return Stream.concat(
        IntStream.range(0, qubits.size())
            .boxed()
            .flatMap(qubit -> data("", List.of(qubit), qubits.path(qubit))),
        document
            .path("gates")
            .valueStream()
            .flatMap(
                gate ->
                    data(
                        Spelling.fold(gate.path("gate").asText()),
                        qubitsOf(gate),
                        gate.path("parameters"))));
  }

  /** Sets a datum of a gate or, if no gate is named, of a qubit. NaN stands for no value. */
  public void put(String gate, List<Integer> qubits, String name, double value, String unit) {
    ArrayNode data = gate.isEmpty() ? own(qubits.get(0)) : parameters(gate, qubits);
    data.removeIf(datum -> Spelling.same(datum.path("name").asText(), name));
    data.addObject().put("name", name).put("value", value).put("unit", unit);
  }

  static List<Integer> qubitsOf(JsonNode gate) {
    return gate.path("qubits").valueStream().map(qubit -> qubit.asInt(-1)).toList();
  }

  private static Stream<Datum> data(String gate, List<Integer> qubits, JsonNode list) {
    return list.valueStream()
        .map(
            datum ->
                new Datum(
                    gate,
                    qubits,
                    Spelling.fold(datum.path("name").asText()),
                    Spelling.fold(datum.path("unit").asText()),
                    datum.path("value")));
  }

  private ArrayNode own(int qubit) {
    ArrayNode qubits = list("qubits");
    while (qubits.size() <= qubit) {
      qubits.addArray();
    }
    if (!qubits.get(qubit).isArray()) {
      qubits.set(qubit, qubits.arrayNode());
    }
    return (ArrayNode) qubits.get(qubit);
  }

  private ArrayNode parameters(String gate, List<Integer> qubits) {
    return parametersByGate.computeIfAbsent(
        List.of(gate, qubits),
        unused -> {
          ObjectNode entry = list("gates").addObject().put("gate", gate);
          qubits.forEach(entry.putArray("qubits")::add);
          return entry.putArray("parameters");
        });
  }

  private ArrayNode list(String name) {
    return document.get(name) instanceof ArrayNode list ? list : document.putArray(name);
  }
}
