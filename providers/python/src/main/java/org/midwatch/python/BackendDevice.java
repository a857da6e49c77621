package org.midwatch.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.calibration.IbmProperties;
import org.midwatch.internal.calibration.IbmSnapshot;

/** Makes a device of what the Python package has read from a backend. Its times are in seconds. */
final class BackendDevice {
  private BackendDevice() {}

  static Device of(JsonNode description) {
    String name = description.path("name").asText();
    JsonNode qubits = description.path("qubits");
    if (qubits.isEmpty() || qubits.size() > Circuit.MAX_QUBITS) {
      throw new InputException(
          name,
          "this backend has "
              + qubits.size()
              + " qubits; give one with from 1 to "
              + Circuit.MAX_QUBITS);
    }
    boolean fixedPlaces = description.path("fixed_places").asBoolean();
    if (!description.hasNonNull("couplers")) {
      return new Device(name, qubits.size(), fixedPlaces, Optional.empty());
    }
    // IBM's form is used so that holes and dead parts are treated as in any other calibration.
    ObjectNode document =
        JsonNodeFactory.instance.objectNode().put("last_update_date", "the backend");
    IbmProperties properties = new IbmProperties(document);
    for (int number = 0; number < qubits.size(); number++) {
      JsonNode qubit = qubits.get(number);
      List<Integer> own = List.of(number);
      properties.put("", own, "operational", qubit.path("working").asBoolean(true) ? 1 : 0, "");
      put(properties, "", own, "T1", qubit.path("t1"));
      put(properties, "", own, "T2", qubit.path("t2"));
      put(properties, "", own, "readout_error", qubit.path("readout_error"));
      put(properties, "", own, "readout_length", length(qubits, qubit, "readout_time"));
      put(properties, "sx", own, "gate_error", qubit.path("pulse_error"));
      put(properties, "sx", own, "gate_length", length(qubits, qubit, "pulse_time"));
      put(properties, "reset", own, "gate_length", qubit.path("reset_time"));
    }
    JsonNode couplers = description.path("couplers");
    for (JsonNode coupler : couplers) {
      List<Integer> pair = coupler.path("qubits").valueStream().map(JsonNode::asInt).toList();
      put(properties, "cz", pair, "gate_error", coupler.path("error"));
      put(properties, "cz", pair, "gate_length", length(couplers, coupler, "time"));
      properties.put("cz", pair, "operational", 1, "");
    }
    ObjectNode configuration =
        document
            .objectNode()
            .put("backend_name", name)
            .put("n_qubits", qubits.size())
            .put("dt", description.path("dt").asDouble() * 1e9);
    return new Device(
        name,
        qubits.size(),
        fixedPlaces,
        new IbmSnapshot(name, configuration, name, document).device().calibration());
  }

  // Another machine's typical length would time delays wrongly. Protocols refuse a length of 0.
  private static JsonNode length(JsonNode all, JsonNode part, String field) {
    return all.valueStream().anyMatch(other -> other.hasNonNull(field))
        ? part.path(field)
        : JsonNodeFactory.instance.numberNode(0);
  }

  private static void put(
      IbmProperties properties, String gate, List<Integer> qubits, String name, JsonNode value) {
    if (value.isNumber()) {
      properties.put(gate, qubits, name, value.asDouble(), name.endsWith("error") ? "" : "s");
    }
  }
}
