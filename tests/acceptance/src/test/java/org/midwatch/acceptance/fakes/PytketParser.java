package org.midwatch.acceptance.fakes;

import static org.midwatch.acceptance.fakes.IonProgram.compiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.acceptance.fakes.IonProgram.Kind;

/** Reads pytket's circuit JSON under the rules of the vendor's converter. */
final class PytketParser {
  private static final Map<String, Kind> NATIVE =
      Map.of(
          "PhasedX",
          Kind.U1Q,
          "Rz",
          Kind.RZ,
          "ZZPhase",
          Kind.RZZ,
          "ZZMax",
          Kind.ZZ,
          "Measure",
          Kind.MEASURE,
          "Reset",
          Kind.RESET,
          "Barrier",
          Kind.BARRIER);

  private final IonProgram program = new IonProgram();

  private PytketParser() {}

  /** What an upload is checked for. Gates are not looked at until a job runs. */
  static void checkShape(JsonNode circuit) {
    FakeApiError.require(circuit.path("phase").isTextual(), "phase must be a string");
    for (String key : List.of("qubits", "bits", "implicit_permutation", "commands")) {
      FakeApiError.require(circuit.path(key).isArray(), key + " must be a list");
    }
    for (JsonNode command : circuit.path("commands")) {
      FakeApiError.require(
          command.at("/op/type").isTextual() && command.path("args").isArray(),
          "a command needs op and args");
      FakeApiError.require(
          command.findValues("params").stream()
              .flatMap(JsonNode::valueStream)
              .allMatch(JsonNode::isTextual),
          "params must be strings");
    }
  }

  static IonProgram read(String text) {
    JsonNode circuit = JsonNodes.parse(text);
    PytketParser reader = new PytketParser();
    Map<String, Integer> qubits = widths(circuit.path("qubits"));
    compiles(qubits.keySet().equals(Set.of("q")), "there must be one qubit register, named q");
    reader.program.qubits = qubits.get("q");
    widths(circuit.path("bits")).forEach(reader.program::declare);
    for (JsonNode command : circuit.path("commands")) {
      reader.command(command.path("op"), command.path("args").valueStream().toList(), Map.of());
    }
    return reader.program;
  }

  private static Map<String, Integer> widths(JsonNode units) {
    Map<String, Integer> widths = new LinkedHashMap<>();
    units.forEach(unit -> widths.merge(unit.path(0).asText(), 1, Integer::sum));
    compiles(
        units.valueStream().distinct().count() == units.size()
            && units
                .valueStream()
                .allMatch(
                    unit -> index(unit) >= 0 && index(unit) < widths.get(unit.path(0).asText())),
        "a register has gaps");
    return widths;
  }

  private void command(JsonNode op, List<JsonNode> args, Map<Integer, Boolean> guard) {
    String type = op.path("type").asText();
    if (type.equals("Conditional") && guard.isEmpty()) {
      JsonNode conditional = op.path("conditional");
      int width = conditional.path("width").asInt();
      compiles(width > 0 && width < args.size(), "a condition has the wrong width");
      command(
          conditional.path("op"),
          args.subList(width, args.size()),
          program.guard(
              args.subList(0, width).stream().map(this::bit).toList(),
              conditional.path("value").asLong(-1)));
      return;
    }
    Kind kind = NATIVE.get(type);
    compiles(kind != null, type + " is not in the machine's gate set");
    compiles(
        kind != Kind.BARRIER || op.path("signature").size() == args.size(),
        "a barrier needs a signature for each argument");
    boolean measures = kind == Kind.MEASURE;
    compiles(!measures || args.size() == 2, "a measurement needs a qubit and a bit");
    List<JsonNode> qubits = measures ? args.subList(0, 1) : args;
    compiles(
        qubits.stream().allMatch(unit -> unit.path(0).asText().equals("q")),
        type + " must act on qubits");
    List<Double> halfTurns =
        op.path("params").valueStream().map(angle -> angle.asDouble(Double.NaN)).toList();
    compiles(!halfTurns.contains(Double.NaN), "an angle is not a number");
    program.add(
        new IonProgram.Step(
            kind,
            halfTurns,
            qubits.stream().map(PytketParser::index).toList(),
            measures ? bit(args.get(1)) : -1,
            guard));
  }

  private int bit(JsonNode unit) {
    return program.bit(unit.path(0).asText(), index(unit));
  }

  private static int index(JsonNode unit) {
    return unit.path(1).path(0).asInt(-1);
  }
}
