package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.midwatch.testing.Prerequisites;

/** A backend's two documents, and what the service reads from them. */
final class IbmDevice {
  static final String TINY = "ibm_tiny";
  static final String MOCK = "mock_tiny";
  private static final Set<String> RECORDED =
      Set.of("ibm_kingston", "ibm_algiers", "ibm_strasbourg");
  private static final Map<String, IbmDevice> LOADED = new ConcurrentHashMap<>();
  private static final String CALIBRATED = "2026-12-19T22:00:00Z";
  private static final int TINY_QUBITS = 5;

  final JsonNode configuration;
  final JsonNode properties;
  private final Set<String> instructions;
  private final Set<List<Integer>> couplings = new HashSet<>();
  private final Map<String, Double> lengths = new HashMap<>();

  private IbmDevice(JsonNode configuration, JsonNode properties) {
    this.configuration = configuration;
    this.properties = properties;
    instructions = Set.copyOf(JsonNodes.texts(configuration.path("supported_instructions")));
    configuration.path("coupling_map").forEach(pair -> couplings.add(numbers(pair)));
    for (int qubit = 0; qubit < qubits(); qubit++) {
      lengths.put(
          "measure" + List.of(qubit),
          value(properties.path("qubits").path(qubit), "readout_length"));
    }
    for (JsonNode gate : properties.path("gates")) {
      lengths.putIfAbsent(
          gate.path("gate").asText() + numbers(gate.path("qubits")),
          value(gate.path("parameters"), "gate_length"));
    }
  }

  static boolean exists(String name) {
    return name.equals(TINY) || name.equals(MOCK) || RECORDED.contains(name);
  }

  static IbmDevice named(String name) {
    if (!exists(name)) {
      throw new FakeApiError(404, 1007, "backend " + name + " was not found");
    }
    return LOADED.computeIfAbsent(
        name,
        key ->
            RECORDED.contains(key)
                ? new IbmDevice(recorded("conf", key), recorded("props", key))
                : tiny(key));
  }

  int qubits() {
    return configuration.path("n_qubits").asInt();
  }

  boolean supports(String instruction) {
    return instructions.contains(instruction);
  }

  boolean couples(List<Integer> pair) {
    return couplings.contains(pair);
  }

  double nanos(String instruction, List<Integer> qubits) {
    return lengths.getOrDefault(instruction + qubits, 0.0);
  }

  double tickNanos() {
    return configuration.path("dt").asDouble();
  }

  boolean isAligned(long ticks) {
    JsonNode rules = configuration.path("timing_constraints");
    return ticks >= rules.path("min_length").asInt()
        && Stream.of("pulse_alignment", "acquire_alignment", "granularity")
            .allMatch(rule -> ticks % rules.path(rule).asInt(1) == 0);
  }

  private static List<Integer> numbers(JsonNode array) {
    return array.valueStream().map(JsonNode::asInt).toList();
  }

  private static double value(JsonNode data, String name) {
    return data.valueStream()
        .filter(datum -> datum.path("name").asText().equals(name))
        .mapToDouble(datum -> datum.path("value").asDouble())
        .sum();
  }

  private static JsonNode recorded(String kind, String name) {
    return JsonNodes.read(Prerequisites.shared("data/ibm/" + name.replace("ibm", kind) + ".json"));
  }

  /** A made-up line of qubits, whose coarse timing grid catches delays that are not aligned. */
  private static IbmDevice tiny(String name) {
    List<List<Integer>> pairs = new ArrayList<>();
    List<Object> qubits = new ArrayList<>();
    List<JsonNode> gates = new ArrayList<>();
    for (int qubit = 0; qubit < TINY_QUBITS; qubit++) {
      qubits.add(
          List.of(
              datum("T1", "us", 250),
              datum("T2", "us", 180),
              datum("readout_error", "", 0.008),
              datum("readout_length", "ns", 1200)));
      List<Integer> alone = List.of(qubit);
      gates.addAll(
          List.of(
              gate("rz", alone, 0, 0),
              gate("sx", alone, 2e-4, 32),
              gate("x", alone, 2e-4, 32),
              gate("id", alone, 2e-4, 32),
              gate("measure", alone, 0.008, 1200),
              gate("measure_2", alone, 0.02, 800),
              gate("reset", alone, 0, 1232)));
      if (qubit > 0) {
        pairs.addAll(List.of(List.of(qubit - 1, qubit), List.of(qubit, qubit - 1)));
      }
    }
    pairs.forEach(pair -> gates.add(gate("cz", pair, 0.003, 64)));
    return new IbmDevice(
        JsonNodes.object(
            "backend_name",
            name,
            "backend_version",
            "1.0.0",
            "n_qubits",
            TINY_QUBITS,
            "basis_gates",
            List.of("cz", "id", "rz", "sx", "x"),
            "supported_instructions",
            List.of(
                "cz", "id", "rz", "sx", "x", "delay", "measure", "measure_2", "reset", "if_else"),
            "supported_features",
            List.of("qasm3", "dynamic_circuits"),
            "conditional",
            false,
            "coupling_map",
            pairs,
            "gates",
            List.of(JsonNodes.object("name", "cz", "coupling_map", pairs)),
            "dt",
            2.0,
            "timing_constraints",
            JsonNodes.object(
                "acquire_alignment", 8, "pulse_alignment", 4, "granularity", 4, "min_length", 16),
            "default_rep_delay",
            250.0,
            "rep_delay_range",
            List.of(0.0, 2000.0),
            "dynamic_reprate_enabled",
            true),
        JsonNodes.object(
            "backend_name",
            name,
            "backend_version",
            "1.0.0",
            "last_update_date",
            CALIBRATED,
            "qubits",
            qubits,
            "gates",
            gates,
            "general",
            List.of()));
  }

  private static JsonNode gate(String name, List<Integer> qubits, double error, double nanos) {
    return JsonNodes.object(
        "gate",
        name,
        "qubits",
        qubits,
        "parameters",
        List.of(datum("gate_error", "", error), datum("gate_length", "ns", nanos)));
  }

  private static JsonNode datum(String name, String unit, double value) {
    return JsonNodes.object("date", CALIBRATED, "name", name, "unit", unit, "value", value);
  }
}
