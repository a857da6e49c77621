package org.midwatch.acceptance.fakes;

import static org.midwatch.acceptance.fakes.IonProgram.compiles;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.acceptance.fakes.BitcodeRecords.Entry;
import org.midwatch.acceptance.fakes.IonProgram.Kind;

/** Reads QIR bitcode under the rules of the vendor's compiler. Branches may not be nested. */
final class QirParser {
  private static final Map<String, Kind> GATES =
      Map.of("rxy", Kind.U1Q, "rz", Kind.RZ, "rzz", Kind.RZZ, "reset", Kind.RESET);
  private static final Pattern FUNCTION =
      Pattern.compile("__quantum__(?:qis__(\\w+)__body|rt__(\\w+))");

  /** A recorded value: a result, or else a constant integer. */
  record Output(String label, boolean isResult, int value) {}

  /**
   * A function's name or a string, an integer or address, an angle, or the result that was read.
   */
  private record Value(String text, long number) {}

  final IonProgram program = new IonProgram();
  final List<Output> outputs = new ArrayList<>();
  final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<Value> values = new ArrayList<>();
  private final Map<Integer, Integer> initialisers = new HashMap<>();
  private final Set<Integer> measured = new HashSet<>();
  private Map<Integer, Boolean> guard = Map.of();
  private int block;

  QirParser(String base64) {
    BitcodeRecords records = new BitcodeRecords(Base64.getDecoder().decode(base64));
    for (Entry entry : records.entries) {
      if (entry.is(10, 3)) {
        readAttributes(entry.text(2));
      } else if (entry.is(8, 7) || entry.is(8, 8)) {
        if (entry.code() == 7) {
          initialisers.put(values.size(), entry.field(4) - 1);
        }
        values.add(
            new Value(
                records.stringTable.substring(entry.field(0), entry.field(0) + entry.field(1)), 0));
      } else if (entry.block() == 11 && entry.code() != 1) {
        values.add(constant(entry));
      } else if (entry.is(12, 1)) {
        compiles(attributes.containsKey("entry_point"), "there is no entry point");
        program.qubits = Integer.parseInt(attributes.get("required_num_qubits"));
        program.bits = Integer.parseInt(attributes.get("required_num_results"));
      } else if (entry.is(12, 11)) {
        branch(entry);
      } else if (entry.is(12, 34)) {
        call(entry.fields().stream().skip(3).map(this::operand).toList());
      }
    }
  }

  private void readAttributes(String text) {
    Matcher attribute = Pattern.compile("\3([^\0]+)\0|\4([^\0]+)\0([^\0]*)\0").matcher(text);
    while (attribute.find()) {
      if (attribute.group(1) != null) {
        attributes.put(attribute.group(1), "");
      } else {
        attributes.put(attribute.group(2), attribute.group(3));
      }
    }
  }

  private Value constant(Entry entry) {
    return switch (entry.code()) {
      case 2 -> new Value("", 0);
      case 4 -> new Value("", entry.fields().get(0) >> 1);
      case 6 -> new Value("", entry.fields().get(0));
      case 9 -> new Value(entry.text(0), 0);
      case 11 -> values.get(entry.field(2));
      case 20 -> values.get(initialisers.get(entry.field(2)));
      default -> throw new FakeJobFailure(IonProgram.NOT_COMPILED, "a constant is not known");
    };
  }

  private Value operand(long distance) {
    return values.get(values.size() - (int) distance);
  }

  private void branch(Entry entry) {
    block++;
    if (entry.fields().size() == 1) {
      compiles(entry.field(0) == block, "a branch must join the next block");
      guard = Map.of();
    } else {
      compiles(
          guard.isEmpty()
              && Set.of(block, block + 1).equals(Set.of(entry.field(0), entry.field(1))),
          "a branch must skip one block");
      guard = Map.of((int) operand(entry.field(2)).number(), entry.field(0) == block);
    }
  }

  private void call(List<Value> operands) {
    Matcher function = FUNCTION.matcher(operands.get(0).text());
    compiles(function.matches(), operands.get(0).text() + " is not declared");
    String name = Objects.requireNonNullElse(function.group(1), function.group(2));
    List<Value> arguments = operands.subList(1, operands.size());
    List<Integer> numbers = arguments.stream().map(value -> (int) value.number()).toList();
    Kind gate = name.equals("barrier" + numbers.size()) ? Kind.BARRIER : GATES.get(name);
    if (gate != null) {
      int angles = gate == Kind.U1Q ? 2 : gate == Kind.RZ || gate == Kind.RZZ ? 1 : 0;
      List<Double> halfTurns =
          arguments.stream()
              .limit(angles)
              .map(angle -> Double.longBitsToDouble(angle.number()) / Math.PI)
              .toList();
      program.add(
          new IonProgram.Step(gate, halfTurns, numbers.subList(angles, numbers.size()), -1, guard));
      return;
    }
    compiles(guard.isEmpty(), name + " must be on the main path");
    switch (name) {
      case "initialize" -> compiles(numbers.equals(List.of(0)), "initialize takes null");
      case "mz" -> {
        compiles(numbers.get(1) < program.bits, "a result is not declared");
        measured.add(numbers.get(1));
        program.add(
            new IonProgram.Step(
                Kind.MEASURE, List.of(), numbers.subList(0, 1), numbers.get(1), guard));
      }
      case "read_result" -> values.add(new Value("", measuredResult(numbers.get(0))));
      case "result_record_output" ->
          outputs.add(new Output(arguments.get(1).text(), true, measuredResult(numbers.get(0))));
      case "int_record_output" ->
          outputs.add(new Output(arguments.get(1).text(), false, numbers.get(0)));
      default -> compiles(false, name + " is not in the machine's gate set");
    }
  }

  private int measuredResult(int result) {
    compiles(measured.contains(result), "result " + result + " is never measured");
    return result;
  }
}
