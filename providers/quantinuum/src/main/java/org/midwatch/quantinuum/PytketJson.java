package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.quantinuum.Instruction.Barrier;
import org.midwatch.quantinuum.Instruction.Gate;
import org.midwatch.quantinuum.Instruction.GateType;
import org.midwatch.quantinuum.Instruction.Guarded;
import org.midwatch.quantinuum.Instruction.Measure;
import org.midwatch.quantinuum.Instruction.Reset;

/** pytket's serialised circuits, which are what Nexus takes. */
final class PytketJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final List<String> HALF_TURNS = List.of("0.0", "0.5", "1.0", "1.5");

  private PytketJson() {}

  static String write(NativeCircuit circuit) {
    ObjectNode root = JSON.objectNode().put("phase", "0.0");
    ArrayNode qubits = root.putArray("qubits");
    ArrayNode permutation = root.putArray("implicit_permutation");
    for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
      qubits.add(qubitId(qubit));
      permutation.addArray().add(qubitId(qubit)).add(qubitId(qubit));
    }
    root.putArray("bits")
        .addAll(IntStream.range(0, circuit.bits()).mapToObj(PytketJson::bitId).toList());
    root.putArray("created_qubits");
    root.putArray("discarded_qubits");
    ArrayNode commands = root.putArray("commands");
    for (Instruction instruction : circuit.instructions()) {
      ObjectNode command = commands.addObject();
      describe(instruction, command.putObject("op"), command.putArray("args"));
    }
    return root.toString();
  }

  /** The inverse of {@link #write}. */
  static NativeCircuit read(String text) {
    JsonNode root = JsonFiles.parse("a lowered program", text);
    return new NativeCircuit(
        root.path("qubits").size(),
        root.path("bits").size(),
        root.path("commands")
            .valueStream()
            .map(
                command ->
                    instruction(command.path("op"), command.path("args").valueStream().toList()))
            .toList());
  }

  /** The place in our record of a bit such as {@code ["c1", [4]]}, if it has one. */
  static OptionalInt bitNumber(JsonNode id) {
    return BitRegisters.bit(id.path(0).asText(), id.path(1).path(0).asInt(-1));
  }

  private static void describe(Instruction instruction, ObjectNode op, ArrayNode args) {
    if (instruction instanceof Gate gate) {
      ArrayNode params = op.put("type", gate.type().inPytket).putArray("params");
      gate.quarterTurns().forEach(angle -> params.add(HALF_TURNS.get(angle)));
      gate.qubits().forEach(qubit -> args.add(qubitId(qubit)));
    } else if (instruction instanceof Guarded guarded) {
      ObjectNode test = op.put("type", "Conditional").putObject("conditional");
      test.put("width", 1).put("value", guarded.value() ? 1 : 0);
      describe(guarded.gate(), test.putObject("op"), args.add(bitId(guarded.bit())));
    } else if (instruction instanceof Measure measure) {
      op.put("type", "Measure");
      args.add(qubitId(measure.qubit())).add(bitId(measure.bit()));
    } else if (instruction instanceof Reset reset) {
      op.put("type", "Reset");
      args.add(qubitId(reset.qubit()));
    } else {
      ArrayNode signature = op.put("type", "Barrier").put("data", "").putArray("signature");
      for (int qubit : ((Barrier) instruction).qubits()) {
        signature.add("Q");
        args.add(qubitId(qubit));
      }
    }
  }

  private static Instruction instruction(JsonNode op, List<JsonNode> args) {
    return switch (op.path("type").asText()) {
      case "Measure" ->
          new Measure(qubitNumbers(args).get(0), bitNumber(args.get(1)).orElseThrow());
      case "Reset" -> new Reset(qubitNumbers(args).get(0));
      case "Barrier" -> new Barrier(qubitNumbers(args));
      case "Conditional" ->
          new Guarded(
              bitNumber(args.get(0)).orElseThrow(),
              op.at("/conditional/value").asInt() == 1,
              gate(op.at("/conditional/op"), args.subList(1, args.size())));
      default -> gate(op, args);
    };
  }

  private static Gate gate(JsonNode op, List<JsonNode> args) {
    return new Gate(
        Arrays.stream(GateType.values())
            .filter(type -> type.inPytket.equals(op.path("type").asText()))
            .findFirst()
            .orElseThrow(),
        op.path("params").valueStream().map(angle -> HALF_TURNS.indexOf(angle.asText())).toList(),
        qubitNumbers(args));
  }

  private static List<Integer> qubitNumbers(List<JsonNode> ids) {
    return ids.stream().map(id -> id.path(1).path(0).asInt()).toList();
  }

  private static ArrayNode qubitId(int qubit) {
    return id("q", qubit);
  }

  private static ArrayNode bitId(int bit) {
    return id(BitRegisters.name(bit / BitRegisters.WIDTH), bit % BitRegisters.WIDTH);
  }

  private static ArrayNode id(String register, int index) {
    return JSON.arrayNode().add(register).add(JSON.arrayNode().add(index));
  }
}
