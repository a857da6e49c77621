package org.midwatch.acceptance.fakes;

import static org.midwatch.acceptance.fakes.IonProgram.NOT_COMPILED;
import static org.midwatch.acceptance.fakes.IonProgram.compiles;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.midwatch.acceptance.fakes.IonProgram.Kind;

/** Reads native gates in the direct API's extended OpenQASM 2, or in OpenQASM 3. */
final class IonQasm {
  private static final Map<String, Kind> NATIVE =
      Map.of(
          "U1q",
          Kind.U1Q,
          "Rz",
          Kind.RZ,
          "rz",
          Kind.RZ,
          "RZZ",
          Kind.RZZ,
          "ZZ",
          Kind.ZZ,
          "reset",
          Kind.RESET,
          "barrier",
          Kind.BARRIER);
  private static final Pattern OLD_DECLARATION =
      Pattern.compile("(qreg|creg)\\s+(\\w+)\\s*\\[(\\d+)]");
  private static final Pattern COMPARISON = Pattern.compile("(\\S+?)\\s*==\\s*(\\d+)");
  private static final Pattern TRUTH =
      Pattern.compile("(!?)(\\w+\\[\\d+])(?:\\s*==\\s*(true|false))?");
  private static final Pattern FACTOR =
      Pattern.compile("([*/])(-?)(pi|\\d+(?:\\.\\d*)?(?:[eE]-?\\d+)?)");

  private final IonProgram program = new IonProgram();
  private final Set<String> defined = new HashSet<>(Set.of("reset", "barrier"));
  private final int version;
  private String qubitRegister = "";

  private IonQasm(int version) {
    this.version = version;
  }

  static IonProgram read(String text, int version) {
    List<String> statements = QasmStatements.of(text, NOT_COMPILED);
    compiles(
        statements.indexOf("OPENQASM " + version + ".0") == 0,
        "the program is not OpenQASM " + version);
    IonQasm reader = new IonQasm(version);
    statements.stream().skip(1).forEach(reader::statement);
    return reader.program;
  }

  private void statement(String statement) {
    Matcher match = QasmStatements.INCLUDE.matcher(statement);
    if (match.matches()) {
      boolean own = match.group(1).equals("hqslib1.inc");
      compiles(
          own || match.group(1).equals(version == 3 ? "stdgates.inc" : "qelib1.inc"),
          "unknown include");
      defined.addAll(own ? NATIVE.keySet() : Set.of("rz"));
    } else if (match.usePattern(QasmStatements.DEFINITION).matches()) {
      compiles(defined.add(match.group(1)), match.group(1) + " is defined twice");
    } else if (match.usePattern(OLD_DECLARATION).matches()) {
      declare(match.group(1), match.group(2), match.group(3));
    } else if (version == 3 && match.usePattern(QasmStatements.DECLARATION).matches()) {
      declare(match.group(1), match.group(3), match.group(2));
    } else if (match.usePattern(QasmStatements.IF).matches()) {
      compiles(version == 3 || match.group(2) == null, "an if guards one statement");
      Map<Integer, Boolean> guard = guard(match.group(1).strip());
      QasmStatements.guarded(match, NOT_COMPILED).forEach(guarded -> instruction(guarded, guard));
    } else if (match.usePattern(QasmStatements.ARROW_MEASURE).matches()
        || (version == 3 && match.usePattern(QasmStatements.ASSIGNED_MEASURE).matches())) {
      program.add(
          new IonProgram.Step(
              Kind.MEASURE,
              List.of(),
              qubits(match.group("qubit")),
              bits(match.group("bit")).get(0),
              Map.of()));
    } else {
      instruction(statement, Map.of());
    }
  }

  private void declare(String type, String name, String size) {
    if (type.startsWith("q")) {
      compiles(qubitRegister.isEmpty(), "there is more than one qubit register");
      qubitRegister = name;
      program.qubits = Integer.parseInt(size);
    } else {
      program.declare(name, Integer.parseInt(size));
    }
  }

  private Map<Integer, Boolean> guard(String condition) {
    Matcher match = COMPARISON.matcher(condition);
    if (match.matches()) {
      return program.guard(bits(match.group(1)), Long.parseLong(match.group(2)));
    }
    compiles(
        version == 3 && match.usePattern(TRUTH).matches(),
        "the condition '" + condition + "' is not supported");
    return program.guard(
        bits(match.group(2)), match.group(1).isEmpty() != "false".equals(match.group(3)) ? 1 : 0);
  }

  private void instruction(String statement, Map<Integer, Boolean> guard) {
    Matcher match = QasmStatements.INSTRUCTION.matcher(statement);
    compiles(
        match.matches() && NATIVE.containsKey(match.group(1)), "'" + statement + "' is not native");
    compiles(defined.contains(match.group(1)), match.group(1) + " is not defined");
    program.add(
        new IonProgram.Step(
            NATIVE.get(match.group(1)),
            QasmStatements.commaSeparated(match.group(2)).stream()
                .map(angle -> radians(angle) / Math.PI)
                .toList(),
            QasmStatements.commaSeparated(match.group(4)).stream()
                .flatMap(operand -> qubits(operand).stream())
                .toList(),
            -1,
            guard));
  }

  private List<Integer> qubits(String operand) {
    if (operand.equals(qubitRegister)) {
      return IntStream.range(0, program.qubits).boxed().toList();
    }
    Matcher match = QasmStatements.ELEMENT.matcher(operand);
    compiles(
        match.matches() && match.group(1).equals(qubitRegister),
        "'" + operand + "' is not a qubit");
    return List.of(Integer.parseInt(match.group(2)));
  }

  private List<Integer> bits(String operand) {
    Matcher match = QasmStatements.ELEMENT.matcher(operand);
    return match.matches()
        ? List.of(program.bit(match.group(1), Integer.parseInt(match.group(2))))
        : program.bitsOf(operand);
  }

  private static double radians(String product) {
    String text = "*" + product.replace(" ", "");
    Matcher factor = FACTOR.matcher(text);
    double value = 1;
    for (int at = 0; at < text.length(); at = factor.end()) {
      compiles(factor.region(at, text.length()).lookingAt(), "'" + product + "' is not an angle");
      double size = factor.group(3).equals("pi") ? Math.PI : Double.parseDouble(factor.group(3));
      value *=
          (factor.group(2).isEmpty() ? 1 : -1) * (factor.group(1).equals("*") ? size : 1 / size);
    }
    return value;
  }
}
