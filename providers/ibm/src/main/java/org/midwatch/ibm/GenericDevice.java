package org.midwatch.ibm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.input.JsonFiles;

/**
 * What stands in for a device of which nothing is known: the 156-qubit heavy-hexagon layout of
 * IBM's Heron processors, with the same round figures on every qubit.
 */
final class GenericDevice {
  static final String DESCRIPTION = "a generic 156-qubit Heron with typical error rates";

  private static final int ROWS = 8;
  private static final int ROW_LENGTH = 16;
  private static final int BRIDGES_PER_ROW = 4;
  private static final int STRIDE = ROW_LENGTH + BRIDGES_PER_ROW;
  private static final int QUBITS = ROWS * STRIDE - BRIDGES_PER_ROW;

  private static final String CONFIGURATION =
      """
      {"dt": 4, "timing_constraints": {"min_length": 2}, "default_rep_delay": 250,
       "processor_type": {"family": "Heron"},
       "supported_instructions":
         ["cz", "rz", "sx", "x", "measure", "measure_2", "reset", "delay", "if_else"]}
      """;

  private GenericDevice() {}

  static IbmSnapshot named(String name) {
    ObjectNode configuration = (ObjectNode) JsonFiles.parse(DESCRIPTION, CONFIGURATION);
    configuration.put("backend_name", name).put("n_qubits", QUBITS);
    ObjectNode properties = configuration.objectNode().put("last_update_date", "a generic device");
    ArrayNode qubits = properties.putArray("qubits");
    ArrayNode gates = properties.putArray("gates");
    for (int qubit = 0; qubit < QUBITS; qubit++) {
      ArrayNode data = qubits.addArray();
      addDatum(data, "T1", 200, "us");
      addDatum(data, "T2", 150, "us");
      addDatum(data, "readout_error", 0.01, "");
      addDatum(data, "readout_length", 2200, "ns");
      addGate(gates, "sx", List.of(qubit), 0.0003, 32);
      addGate(gates, "measure_2", List.of(qubit), 0.015, 1400);
    }
    ArrayNode couplingMap = configuration.putArray("coupling_map");
    for (List<Integer> edge : edges()) {
      for (List<Integer> pair : List.of(edge, List.of(edge.get(1), edge.get(0)))) {
        pair.forEach(couplingMap.addArray()::add);
        addGate(gates, "cz", pair, 0.003, 68);
      }
    }
    return new IbmSnapshot(DESCRIPTION, configuration, DESCRIPTION, properties);
  }

  /** Each row is followed in the numbering by the qubits that bridge it to the next. */
  private static List<List<Integer>> edges() {
    List<List<Integer>> edges = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      int start = row * STRIDE;
      for (int qubit = start; qubit < start + ROW_LENGTH - 1; qubit++) {
        edges.add(List.of(qubit, qubit + 1));
      }
      for (int bridge = 0; bridge < BRIDGES_PER_ROW && row < ROWS - 1; bridge++) {
        int above = start + 4 * bridge + (row % 2 == 0 ? 3 : 1);
        edges.add(List.of(above, start + ROW_LENGTH + bridge));
        edges.add(List.of(start + ROW_LENGTH + bridge, above + STRIDE));
      }
    }
    return edges;
  }

  private static void addGate(
      ArrayNode gates, String name, List<Integer> qubits, double error, double nanos) {
    ObjectNode gate = gates.addObject().put("gate", name);
    qubits.forEach(gate.putArray("qubits")::add);
    ArrayNode parameters = gate.putArray("parameters");
    addDatum(parameters, "gate_error", error, "");
    addDatum(parameters, "gate_length", nanos, "ns");
  }

  private static void addDatum(ArrayNode data, String name, double value, String unit) {
    data.addObject().put("name", name).put("value", value).put("unit", unit);
  }
}
