package org.midwatch.acceptance.fakes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A program as IBM loads it, checks it against a device and times it. */
final class IbmProgram {
  static final int NOT_LOADED = 1506;
  static final int NOT_ON_DEVICE = 1517;
  static final int MISALIGNED_DELAY = 8043;
  private static final Set<String> STANDARD_GATES =
      Set.of(
          "p", "x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "rx", "ry", "rz", "cx", "cy", "cz",
          "cp", "swap", "id");
  private static final Set<String> PYTHON_KEYWORDS =
      Set.of("and", "as", "class", "from", "in", "is", "lambda", "not", "or", "pass");
  private static final Map<String, Integer> CONTROL_INSTRUCTIONS =
      Map.of(
          "rz",
          1,
          "delay",
          1,
          "sx",
          2,
          "x",
          2,
          "cz",
          5,
          "cx",
          5,
          "ecr",
          5,
          "measure",
          10,
          "measure_2",
          10,
          "reset",
          17);
  private static final int INITIALISATION = 50;
  private static final int WIDEST_TEST = 32;
  private static final int WIDEST_BROADCAST = 60;
  private static final Map<String, Double> NANOSECONDS =
      Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9);
  private static final Pattern BIT_TEST =
      Pattern.compile("!?\\s*(\\w+\\[\\d+])(?:\\s*==\\s*(?:true|false))?");
  private static final Pattern REGISTER_TEST = Pattern.compile("(\\w+)\\s*==\\s*\\d+");
  private static final Pattern DURATION = Pattern.compile("(\\d+)dt|([\\d.]+)(ns|us|ms|s)");
  private static final Pattern ANGLE = Pattern.compile("(?:[-+*/(). \\deE]|pi)++");
  private static final Pattern PHYSICAL = Pattern.compile("\\$(\\d+)");

  final Map<String, Integer> registers = new LinkedHashMap<>();
  final long[] controlInstructions;
  int broadcasts;
  int broadcastBits;
  private final IbmDevice device;
  private final double[] busyUntil;
  private final Set<String> gates = new HashSet<>();
  // Each with its place among the measurements: barriers before it, and its turn since the last.
  private final Map<String, List<Integer>> unbroadcastBits = new HashMap<>();
  private final Map<List<Integer>, Integer> openBroadcasts = new HashMap<>();
  private final Map<Integer, Integer> measurementsSinceBarrier = new HashMap<>();
  private String qubitRegister = "";
  private int barriers;
  private String readout = "measure";

  /** Throws the {@link FakeJobFailure} with which the job would end. */
  IbmProgram(String text, IbmDevice device) {
    this.device = device;
    busyUntil = new double[device.qubits()];
    controlInstructions = new long[device.qubits()];
    Arrays.fill(controlInstructions, INITIALISATION);
    List<String> statements = QasmStatements.of(text, NOT_LOADED);
    loads(
        !statements.isEmpty() && statements.get(0).matches("OPENQASM 3(\\.0)?"),
        "the program is not OpenQASM 3");
    String previous = "";
    for (String statement : statements.subList(1, statements.size())) {
      readout = statement.contains("= custom_measure_2 ") ? "measure_2" : "measure";
      if (statement.startsWith("else") && QasmStatements.IF.matcher(previous).matches()) {
        branch(QasmStatements.of(statement.replaceFirst("(?s)else\\s*\\{(.*)}", "$1"), NOT_LOADED));
      } else {
        statement(statement.replace("= custom_measure_2 ", "= measure "));
      }
      previous = statement;
    }
  }

  double seconds() {
    return Arrays.stream(busyUntil).max().orElseThrow() * 1e-9;
  }

  private void statement(String statement) {
    Matcher match = QasmStatements.INCLUDE.matcher(statement);
    if (match.matches()) {
      loads(match.group(1).equals("stdgates.inc"), "only stdgates.inc can be included");
      gates.addAll(STANDARD_GATES);
    } else if (match.usePattern(QasmStatements.DEFINITION).matches()) {
      loads(gates.add(match.group(1)), match.group(1) + " is defined twice");
    } else if (match.usePattern(QasmStatements.DECLARATION).matches()) {
      declare(match.group(1), match.group(3), Integer.parseInt(match.group(2)));
    } else if (match.usePattern(QasmStatements.IF).matches()) {
      test(match.group(1).strip());
      branch(QasmStatements.guarded(match, NOT_LOADED));
    } else if (match.usePattern(QasmStatements.ASSIGNED_MEASURE).matches()
        || match.usePattern(QasmStatements.ARROW_MEASURE).matches()) {
      int turn = measurementsSinceBarrier.merge(qubit(match.group("qubit")), 1, Integer::sum);
      unbroadcastBits.put(bit(match.group("bit")), List.of(barriers, turn));
      perform(readout, List.of(qubit(match.group("qubit"))));
    } else {
      instruction(statement);
    }
  }

  private void declare(String type, String name, int size) {
    loads(
        size > 0
            && name.matches("[a-z][a-z0-9_]*")
            && !gates.contains(name)
            && !PYTHON_KEYWORDS.contains(name)
            && !registers.containsKey(name),
        "the register " + name + " cannot be declared");
    if (type.equals("bit")) {
      registers.put(name, size);
    } else {
      qubitRegister = name;
    }
  }

  private void test(String condition) {
    Matcher match = BIT_TEST.matcher(condition);
    List<String> bits;
    if (match.matches()) {
      bits = List.of(bit(match.group(1)));
    } else {
      loads(
          match.usePattern(REGISTER_TEST).matches() && registers.containsKey(match.group(1)),
          "the condition '" + condition + "' is not supported");
      runs(registers.get(match.group(1)) <= WIDEST_TEST, "a condition reads over 32 bits");
      bits =
          unbroadcastBits.keySet().stream()
              .filter(bit -> bit.startsWith(match.group(1) + "["))
              .toList();
    }
    runs(device.supports("if_else"), "the device has no dynamic circuits");
    for (String bit : bits) {
      List<Integer> measured = unbroadcastBits.remove(bit);
      if (measured != null) {
        broadcastBits++;
        broadcasts +=
            openBroadcasts.merge(measured, 1, Integer::sum) % WIDEST_BROADCAST == 1 ? 1 : 0;
      }
    }
  }

  private void branch(List<String> statements) {
    for (String statement : statements) {
      runs(
          !statement.matches("(?s).*\\b(if|measure|reset)\\b.*"),
          "'" + statement + "' may not stand in an if");
      instruction(statement);
    }
  }

  private void instruction(String statement) {
    Matcher match = QasmStatements.INSTRUCTION.matcher(statement);
    loads(match.matches(), "'" + statement + "' cannot be read");
    String name = match.group(1);
    List<Integer> qubits =
        QasmStatements.commaSeparated(match.group(4)).stream().map(this::qubit).toList();
    switch (name) {
      case "barrier" -> {
        occupy(
            qubits.isEmpty() ? IntStream.range(0, busyUntil.length).boxed().toList() : qubits, 0);
        barriers++;
        measurementsSinceBarrier.clear();
        openBroadcasts.clear();
      }
      case "delay" -> qubits.forEach(qubit -> delay(String.valueOf(match.group(3)), qubit));
      case "reset" -> perform(name, qubits);
      default -> {
        loads(gates.contains(name), "the gate " + name + " is not defined");
        // The device lists id, but it loads as U(0, 0, 0).
        runs(
            CONTROL_INSTRUCTIONS.containsKey(name),
            "the instruction " + name + " is not supported");
        loads(
            name.equals("rz")
                ? match.group(2) != null && ANGLE.matcher(match.group(2)).matches()
                : match.group(2) == null,
            "'" + statement + "' has the wrong arguments");
        perform(name, qubits);
      }
    }
  }

  private void delay(String duration, int qubit) {
    Matcher match = DURATION.matcher(duration);
    loads(match.matches(), "'" + duration + "' is not a duration");
    long ticks =
        match.group(1) != null
            ? Long.parseLong(match.group(1))
            : Math.round(
                Double.parseDouble(match.group(2))
                    * NANOSECONDS.get(match.group(3))
                    / device.tickNanos());
    FakeJobFailure.require(
        device.isAligned(ticks), MISALIGNED_DELAY, "a delay of " + duration + " is off the grid");
    controlInstructions[qubit] += CONTROL_INSTRUCTIONS.get("delay");
    occupy(List.of(qubit), ticks * device.tickNanos());
  }

  private void perform(String name, List<Integer> qubits) {
    boolean onPair = name.equals("cz") || name.equals("cx") || name.equals("ecr");
    loads(qubits.size() == (onPair ? 2 : 1), name + " has the wrong number of operands");
    runs(
        device.supports(name) && (!onPair || device.couples(qubits)),
        "the instruction " + name + " on qubits " + qubits + " is not supported");
    qubits.forEach(qubit -> controlInstructions[qubit] += CONTROL_INSTRUCTIONS.get(name));
    occupy(qubits, device.nanos(name, qubits));
  }

  private void occupy(List<Integer> qubits, double nanos) {
    double end = nanos + qubits.stream().mapToDouble(qubit -> busyUntil[qubit]).max().orElse(0);
    qubits.forEach(qubit -> busyUntil[qubit] = end);
  }

  private int qubit(String operand) {
    Matcher match = (qubitRegister.isEmpty() ? PHYSICAL : QasmStatements.ELEMENT).matcher(operand);
    loads(
        match.matches() && operand.startsWith(qubitRegister),
        "'" + operand + "' is not a qubit of this program");
    int qubit = Integer.parseInt(match.group(match.groupCount()));
    runs(qubit < device.qubits(), "the device has no qubit " + qubit);
    return qubit;
  }

  private String bit(String operand) {
    Matcher match = QasmStatements.ELEMENT.matcher(operand);
    loads(
        match.matches()
            && Integer.parseInt(match.group(2)) < registers.getOrDefault(match.group(1), 0),
        "'" + operand + "' is not a declared bit");
    return operand;
  }

  private static void loads(boolean holds, String rule) {
    FakeJobFailure.require(holds, NOT_LOADED, rule);
  }

  private static void runs(boolean holds, String rule) {
    FakeJobFailure.require(holds, NOT_ON_DEVICE, rule);
  }
}
