package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;

/** Finds the circuits' results in a JSON file, whichever library or person laid it out. */
final class JsonResults {
  // Where a result has several of these they are the same shots, so the first is enough.
  private static final List<String> SHOT_KEYS =
      List.of(
          "memory",
          "samples",
          "measurements",
          "records",
          "bitstrings",
          "shots",
          "counts",
          "measurement_counts",
          "histogram",
          "data",
          "result",
          "results");
  private static final List<String> LIST_KEYS =
      List.of("results", "circuits", "experiments", "counts", "memory", "data");
  private static final List<String> NAME_KEYS = List.of("circuit", "circuit_name", "name", "file");
  private static final List<String> RECORD_KEYS = List.of("bits", "bitstring", "outcome");
  private static final List<String> COUNT_KEYS = List.of("count", "counts", "frequency", "shots");
  private static final Pattern PROBABILITIES = Pattern.compile("(?i)prob|quasi|distribution");
  private static final Pattern HARMLESS =
      Pattern.compile("(?i)num_bits|metadata|(job|task)?_?id|date|time(stamp)?");

  private final ImportedShots shots;
  private final QiskitResults qiskit;

  JsonResults(ImportedShots shots) {
    this.shots = shots;
    qiskit = new QiskitResults(shots);
  }

  /** From a file that is named for one circuit. */
  List<CircuitResult> ofOneCircuit(String place, JsonNode tree) {
    return item(place, tree);
  }

  /**
   * From a list in the manifest's order, an object whose keys name circuits, or a library's form.
   */
  List<CircuitResult> ofAll(String place, JsonNode tree) {
    if (tree.isArray()) {
      return list(place, tree);
    }
    boolean qiskits =
        QiskitResults.isEncoded(tree)
            || (tree.has("backend_name") && tree.path("results").path(0).has("data"));
    boolean counts = JsonRecords.isCounts(tree) && tree.valueStream().anyMatch(JsonNode::isNumber);
    if (qiskits || counts || isOtherLibrarys(tree)) {
      return item(place, tree);
    }
    if (tree.propertyStream().anyMatch(entry -> namesCircuit(entry.getKey()))) {
      return byName(place, tree);
    }
    if (tree.has("format") && tree.has("groups")) {
      throw new InputException(
          place, "this is a manifest, which holds no shots; give the results after it");
    }
    Optional<String> key =
        LIST_KEYS.stream().filter(known -> tree.path(known).isContainerNode()).findFirst();
    if (key.isEmpty()) {
      refuseProbabilities(place, tree);
      throw new InputException(
          place,
          "none of the keys, such as "
              + ReadingNotes.quote(
                  tree.propertyStream().map(Map.Entry::getKey).findFirst().orElse(""))
              + ", names a circuit; name each as its file is named, such as c000000, or list the"
              + " results in order");
    }
    noteUnused(place, tree, Set.of(key.get()));
    return ofAll(place + ", " + key.get(), tree.path(key.get()));
  }

  private static boolean namesCircuit(String key) {
    return ImportedShots.ourName(key).isPresent() || key.strip().matches("\\d{1,8}(\\..*)?");
  }

  private List<CircuitResult> byName(String place, JsonNode tree) {
    List<CircuitResult> results = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : tree.properties()) {
      String key = entry.getKey();
      if (namesCircuit(key)) {
        results.add(named(place + ", " + key, key, entry.getValue()));
      } else {
        shots.notes().unused(place, "the key " + ReadingNotes.quote(key));
      }
    }
    return results;
  }

  private CircuitResult named(String place, String name, JsonNode node) {
    String circuit = shots.circuit(shots.position(place, name)).name();
    List<CircuitResult> inner = item(place, node);
    if (inner.size() != 1
        || !ImportedShots.ourName(inner.get(0).name()).orElse(circuit).equals(circuit)) {
      throw new InputException(
          place,
          "this holds other circuits' results than the one that it is named for; give each under"
              + " its own name");
    }
    return new CircuitResult(place, circuit, inner.get(0).registers());
  }

  private List<CircuitResult> list(String place, JsonNode list) {
    if (list.path(0).isObject()
        && !PytketResults.matches(list.path(0))
        && first(list.path(0), RECORD_KEYS, JsonNode::isTextual).isPresent()) {
      return rows(place, list);
    }
    List<CircuitResult> results = new ArrayList<>();
    for (int index = 0; index < list.size(); index++) {
      results.addAll(item(place + ", item " + index, list.path(index)));
    }
    return results;
  }

  /** A table as a list of objects, each with a record and perhaps its circuit and its count. */
  private List<CircuitResult> rows(String place, JsonNode list) {
    JsonNode top = list.path(0);
    String recordKey = first(top, RECORD_KEYS, JsonNode::isTextual).orElseThrow();
    Optional<String> nameKey = first(top, NAME_KEYS, JsonNode::isValueNode);
    Optional<String> countKey = first(top, COUNT_KEYS, JsonNode::isValueNode);
    if (countKey.isEmpty()) {
      refuseProbabilities(place, top);
    }
    noteUnused(
        place,
        top,
        Set.copyOf(List.of(recordKey, nameKey.orElse(recordKey), countKey.orElse(recordKey))));
    Map<String, List<JsonNode>> rowsByName = new LinkedHashMap<>();
    for (JsonNode row : list) {
      String name =
          nameKey
              .map(key -> shots.circuit(shots.position(place, row.path(key).asText())).name())
              .orElse("");
      rowsByName.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    return rowsByName.entrySet().stream()
        .map(
            entry ->
                new CircuitResult(
                    place,
                    entry.getKey(),
                    circuit -> {
                      WrittenRecords records = new WrittenRecords(circuit, circuit.outcomes());
                      for (JsonNode row : entry.getValue()) {
                        JsonRecords.add(place, row.path(recordKey), records, circuit.outcomes());
                        countKey.ifPresent(key -> records.count(place, row.path(key).asText()));
                      }
                      return List.of(records.block());
                    }))
        .toList();
  }

  /** One circuit's result, unless it is a library's container of several. */
  private List<CircuitResult> item(String place, JsonNode node) {
    if (node.isNull()) {
      return List.of(CircuitResult.absent(place));
    }
    if (node.isArray() && node.path(0).isObject()) {
      return list(place, node);
    }
    return qiskit
        .read(place, node)
        .orElseGet(
            () -> {
              String name =
                  first(node, NAME_KEYS, JsonNode::isValueNode)
                      .map(key -> nameOf(place, key, node.path(key)))
                      .orElse("");
              return List.of(
                  new CircuitResult(place, name, circuit -> registers(place, node, circuit)));
            });
  }

  // A bare number is a place in the manifest only under a key that says 'circuit'.
  private String nameOf(String place, String key, JsonNode name) {
    return key.equals("circuit") && name.isInt()
        ? shots.circuit(shots.position(place, name.asText())).name()
        : name.asText();
  }

  private static boolean isOtherLibrarys(JsonNode node) {
    return PytketResults.matches(node) || BraketResults.matches(node) || CirqResults.matches(node);
  }

  private List<ShotBlock> registers(String place, JsonNode node, ExportedCircuit circuit) {
    if (PytketResults.matches(node)) {
      return PytketResults.read(place, node, circuit);
    } else if (BraketResults.matches(node)) {
      return BraketResults.read(place, node, circuit, shots);
    } else if (CirqResults.matches(node)) {
      return CirqResults.read(place, node);
    } else if (QiskitResults.isEncoded(node)) {
      return List.of(QiskitResults.register(place, node, circuit));
    } else if (!node.isObject() || JsonRecords.isCounts(node)) {
      return List.of(JsonRecords.read(place, node, circuit, circuit.outcomes()));
    }
    Optional<String> key =
        first(node, SHOT_KEYS, value -> value.isContainerNode() && !value.isEmpty())
            .or(() -> first(node, SHOT_KEYS, JsonNode::isContainerNode));
    if (key.isPresent()) {
      return wrapped(place, node, key.get(), circuit);
    }
    refuseProbabilities(place, node);
    return byRegister(place, node, circuit);
  }

  private List<ShotBlock> wrapped(
      String place, JsonNode node, String key, ExportedCircuit circuit) {
    List<ShotBlock> registers = registers(place, node.path(key), circuit);
    Set<String> used = new HashSet<>(NAME_KEYS);
    used.add(key);
    if (!registers.isEmpty() && node.path("shots").asLong(-1) == registers.get(0).shots()) {
      used.add("shots");
    }
    noteUnused(place, node, used);
    // The name is Braket's, whose strings start with bit 0.
    return key.equals("measurement_counts")
        ? registers.stream().map(register -> register.startingAt(BitOrder.LEFT)).toList()
        : registers;
  }

  private List<ShotBlock> byRegister(String place, JsonNode node, ExportedCircuit circuit) {
    List<String> names =
        node.propertyStream()
            .filter(
                entry ->
                    entry.getValue().isContainerNode()
                        && !HARMLESS.matcher(entry.getKey()).matches())
            .map(Map.Entry::getKey)
            .toList();
    if (names.isEmpty()) {
      throw JsonRecords.notShots(place);
    }
    noteUnused(
        place, node, Stream.concat(names.stream(), NAME_KEYS.stream()).collect(Collectors.toSet()));
    return names.stream()
        .map(
            name -> {
              JsonNode register = node.path(name);
              String at = place + ", " + ReadingNotes.quote(name);
              if (QiskitResults.isEncoded(register)) {
                return QiskitResults.register(at, register, circuit).named(name);
              }
              // IBM's service writes hexadecimal samples, and their width beside them.
              int stated =
                  Math.max(
                      0,
                      Math.min(
                          register.path("num_bits").asInt(WrittenRecords.ANY_WIDTH),
                          circuit.bits() + Circuit.MAX_QUBITS));
              int width =
                  names.size() == 1 && stated == WrittenRecords.ANY_WIDTH
                      ? circuit.outcomes()
                      : stated;
              return JsonRecords.read(
                      at,
                      register.has("samples") ? register.path("samples") : register,
                      circuit,
                      width)
                  .named(name);
            })
        .toList();
  }

  private static void refuseProbabilities(String place, JsonNode node) {
    node.propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> PROBABILITIES.matcher(key).find())
        .findFirst()
        .ifPresent(
            key -> {
              throw JsonRecords.probabilities(
                  place, "probabilities, under " + ReadingNotes.quote(key));
            });
  }

  private void noteUnused(String place, JsonNode node, Set<String> used) {
    node.propertyStream()
        .filter(
            entry ->
                !used.contains(entry.getKey())
                    && !entry.getValue().isNull()
                    && !HARMLESS.matcher(entry.getKey()).matches())
        .forEach(
            entry -> shots.notes().unused(place, "the key " + ReadingNotes.quote(entry.getKey())));
  }

  private static Optional<String> first(
      JsonNode node, List<String> keys, Predicate<JsonNode> fits) {
    return keys.stream()
        .filter(key -> node.hasNonNull(key) && fits.test(node.path(key)))
        .findFirst();
  }
}
