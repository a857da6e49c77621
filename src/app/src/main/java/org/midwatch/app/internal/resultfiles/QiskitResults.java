package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.numpy.NumpyArray;
import org.midwatch.internal.numpy.QiskitBitArray;

/** Reads what Qiskit's {@code Result.to_dict} and IBM's {@code RuntimeEncoder} write. */
final class QiskitResults {
  private static final String TYPE = "__type__";
  private static final String VALUE = "__value__";
  private static final int CLASSIFIED = 2;

  private final ReadingNotes notes;
  private final ArrayResults arrays;

  QiskitResults(ImportedShots shots) {
    notes = shots.notes();
    arrays = new ArrayResults(shots);
  }

  /** Empty if it is none of Qiskit's forms. */
  Optional<List<CircuitResult>> read(String place, JsonNode node) {
    if (node.has(TYPE)) {
      return Optional.of(ArrayResults.guarded(place, () -> encoded(place, node)));
    }
    if (node.has("data") && (node.has("meas_level") || node.has("header") || node.has("success"))) {
      return Optional.of(
          List.of(
              new CircuitResult(
                  place,
                  node.at("/header/name").asText(),
                  circuit -> experiment(place, node, circuit))));
    }
    if (node.path("results").isArray() && node.has("backend_name")) {
      return Optional.of(each(place, node.path("results")));
    }
    return Optional.empty();
  }

  static boolean isEncoded(JsonNode node) {
    return node.has(TYPE);
  }

  /** An encoded BitArray or array that holds one circuit's register. */
  static ShotBlock register(String place, JsonNode node, ExportedCircuit circuit) {
    if (node.path(TYPE).asText().equals("ndarray")) {
      return ArrayResults.block(place, NumpyArray.ofEncoded(node), 0, 0);
    }
    QiskitBitArray array = QiskitBitArray.ofEncoded(node.path(VALUE));
    if (array.rows() != 1) {
      throw new InputException(
          place,
          "this array holds a sweep; save the whole result with RuntimeEncoder, or each row by"
              + " itself");
    }
    return ArrayResults.block(place, array, 0, circuit);
  }

  private List<CircuitResult> each(String place, JsonNode list) {
    List<CircuitResult> results = new ArrayList<>();
    for (int index = 0; list.isArray() && index < list.size(); index++) {
      String at = place + ", result " + index;
      results.addAll(read(at, list.path(index)).orElseThrow(() -> JsonRecords.notShots(at)));
    }
    return results;
  }

  private List<CircuitResult> encoded(String place, JsonNode node) {
    JsonNode value = node.path(VALUE);
    String type = node.path(TYPE).asText();
    return switch (type) {
      case "PrimitiveResult" -> each(place, value.path("pub_results"));
      case "SamplerPubResult", "PubResult" ->
          sweep(
              place,
              value.at("/data/__value__/fields"),
              value.at("/metadata/circuit_metadata/name").asText());
      case "DataBin" -> sweep(place, value.path("fields"), "");
      case "BitArray" ->
          sweep(place, JsonNodeFactory.instance.objectNode().set(ShotBlock.OURS, node), "");
      case "ndarray" ->
          List.of(new CircuitResult(place, "", circuit -> List.of(register(place, node, circuit))));
      case "Result" -> each(place, value.path("results"));
      default ->
          throw new InputException(
              place,
              "this is Qiskit's "
                  + ReadingNotes.quote(type)
                  + ", which is not read; save a Sampler's result, or each circuit's get_counts()");
    };
  }

  /** A sweep's rows are so many circuits, in order. */
  private List<CircuitResult> sweep(String place, JsonNode fields, String name) {
    Map<String, QiskitBitArray> registers = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      if (field.getValue().path(TYPE).asText().equals("BitArray")) {
        registers.put(field.getKey(), QiskitBitArray.ofEncoded(field.getValue().path(VALUE)));
      } else {
        notes.unused(place, "the field " + ReadingNotes.quote(field.getKey()));
      }
    }
    List<Integer> rows = registers.values().stream().map(QiskitBitArray::rows).distinct().toList();
    if (rows.size() != 1) {
      throw new InputException(
          place,
          rows.isEmpty()
              ? "this result has no bits, as with an Estimator's or with unclassified readout"
                  + " signals; run the circuits with a Sampler that gives 0 or 1"
              : "the registers differ in shape; save the result again");
    }
    IntFunction<Function<ExportedCircuit, List<ShotBlock>>> ofRow =
        row ->
            circuit ->
                registers.entrySet().stream()
                    .map(
                        entry ->
                            ArrayResults.block(place, entry.getValue(), row, circuit)
                                .named(entry.getKey()))
                    .toList();
    return rows.get(0) == 1
        ? List.of(new CircuitResult(place, name, ofRow.apply(0)))
        : arrays.rows(place, rows.get(0), ofRow);
  }

  private List<ShotBlock> experiment(String place, JsonNode result, ExportedCircuit circuit) {
    if (!result.path("success").asBoolean(true)) {
      notes.unused(place, "a result that Qiskit marks as failed");
      return List.of();
    }
    if (result.path("meas_level").asInt(CLASSIFIED) != CLASSIFIED) {
      throw new InputException(
          place, "these are unclassified readout signals; run the circuits with meas_level=2");
    }
    JsonNode data = result.path("data");
    if (!data.hasNonNull("memory") && !data.hasNonNull("counts")) {
      throw new InputException(
          place,
          "this result has neither counts nor memory; run the circuit with shots, and save the"
              + " result again");
    }
    int slots = result.at("/header/memory_slots").asInt(circuit.bits());
    // Room for a final measurement of every qubit, as measure_all adds.
    if (slots < 1 || slots > circuit.bits() + Circuit.MAX_QUBITS) {
      throw new InputException(
          place,
          "this result has "
              + slots
              + " bits, and circuit "
              + circuit.name()
              + " writes "
              + circuit.bits()
              + "; use the manifest that was exported with the circuits");
    }
    int width = slots / circuit.digitBits();
    ShotBlock all =
        JsonRecords.read(
            place, data.path(data.path("memory").isEmpty() ? "counts" : "memory"), circuit, width);
    if (result.path("shots").isInt() && result.path("shots").asLong() != all.shots()) {
      notes.unused(place, "a stated number of shots that the records do not add up to");
    }
    return registersOf(all, result.at("/header/creg_sizes"));
  }

  /** The first register is at the right. */
  private static List<ShotBlock> registersOf(ShotBlock all, JsonNode sizes) {
    List<ShotBlock> registers = new ArrayList<>();
    int end = all.width();
    for (JsonNode register : sizes) {
      int size = register.path(1).asInt();
      if (size < 0 || size > end) {
        return List.of(all);
      }
      end -= size;
      registers.add(all.columns(register.path(0).asText(), end, size));
    }
    return end == 0 ? registers : List.of(all);
  }
}
