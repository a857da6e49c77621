package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.midwatch.circuit.input.InputException;

/** Reads Braket's {@code GateModelTaskResult}, as its tasks and its local simulator save it. */
final class BraketResults {
  private BraketResults() {}

  static boolean matches(JsonNode node) {
    return node.has("braketSchemaHeader") || node.has("measuredQubits");
  }

  static List<ShotBlock> read(
      String place, JsonNode result, ExportedCircuit circuit, ImportedShots shots) {
    if (!result.path("measurements").isArray() || result.path("measurements").isEmpty()) {
      throw result.hasNonNull("measurementProbabilities")
          ? JsonRecords.probabilities(place, "only Braket's measurementProbabilities")
          : new InputException(
              place,
              "this result of Braket's, "
                  + ReadingNotes.quote(
                      result.at("/braketSchemaHeader/name").asText().replaceFirst(".*\\.", ""))
                  + ", has no measurements; save each circuit's result.measurements.tolist()");
    }
    if (!result.path("outputs").isEmpty()) {
      shots.notes().unused(place, "the key 'outputs'");
    }
    List<Integer> others =
        result
            .path("measuredQubits")
            .valueStream()
            .map(JsonNode::asInt)
            .filter(qubit -> !circuit.qubits().contains(qubit))
            .distinct()
            .sorted()
            .toList();
    if (!others.isEmpty() && !circuit.qubits().isEmpty()) {
      shots.doubt(
          circuit,
          "Braket says that it measured qubit "
              + others.get(0)
              + ", which circuit "
              + circuit.name()
              + " does not use");
    }
    return List.of(
        JsonRecords.read(place, result.path("measurements"), circuit, WrittenRecords.ANY_WIDTH));
  }
}
