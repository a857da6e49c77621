package org.midwatch.circuit.qasm;

import java.util.List;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.input.Units;

/** Reads a program statement by statement. */
final class ProgramParser {
  static final int MAX_BITS = 1_000_000;
  private static final int MAX_OPERATIONS = 2_000_000;

  private static final Set<String> NOT_IN_CONDITIONS =
      Set.of("if", "measure", "reset", "delay", "barrier");

  private final Lexer lexer;
  private final QasmReader.Listener listener;
  private final GateLibrary gates;
  private final Registers qubits;
  private final Registers bits;
  private final ParsedLineCache known = new ParsedLineCache();
  private final OperandParser operands;
  private final GateCallParser calls;
  private int operations;

  ProgramParser(Lexer lexer, QasmReader.Listener listener) {
    this.lexer = lexer;
    this.listener = listener;

    gates = new GateLibrary(lexer);
    qubits = new Registers(lexer, "qubit", Circuit.MAX_QUBITS);
    bits = new Registers(lexer, "bit", MAX_BITS);
    operands = new OperandParser(lexer, qubits);
    calls = new GateCallParser(lexer, gates, operands);
  }

  QasmReader.Declarations parse() {
    if (lexer.skip("OPENQASM")) {
      Token version = lexer.take();
      if (!version.text().startsWith("2") && !version.text().startsWith("3")) {
        throw lexer.problem(
            version, "OpenQASM version " + version.described() + " is not known; write 3.0 or 2.0");
      }
      lexer.expect(";");
    }
    while (true) {
      String line = lexer.nextLine();
      ParsedLineCache.Meaning cached = line == null ? null : known.find(line);
      if (line != null && cached != null) {
        replay(cached, lexer.line() + 1);
        lexer.skipLine(line);
        continue;
      }
      int number = lexer.line() + 1;
      known.begin();
      if (lexer.peek().kind() == Kind.END) {
        break;
      }
      if (!lexer.skip(";")) {
        statement();
      }
      if (line != null && lexer.endsLine(number)) {
        known.remember(line);
      }
    }
    return new QasmReader.Declarations(qubits.count(), bits.count());
  }

  private void replay(ParsedLineCache.Meaning meaning, int line) {
    if (meaning.operations().isEmpty()) {
      listener.barrier(meaning.barrierQubits(), line, meaning.column());
    }
    for (int index = 0; index < meaning.operations().size(); index++) {
      emit(meaning.operations().get(index), line, meaning.column());
    }
  }

  private void statement() {
    if (lexer.peek().kind() != Kind.NAME) {
      throw lexer.expected("a statement");
    }
    Token first = lexer.take();
    switch (first.text()) {
      case "gate" -> {
        gates.define();
        known.forget();
      }
      case "if" -> conditional();
      default -> {
        simpleStatement(first);
        lexer.expect(";");
      }
    }
  }

  private void simpleStatement(Token first) {
    switch (first.text()) {
      case "include" -> include();
      case "qubit", "qreg" -> declare(qubits, first);
      case "bit", "creg" -> declareBits(first);
      case "output" -> {
        lexer.expect("bit");
        declareBits(first);
      }
      case "measure" -> measureWithArrow(first);
      case "reset" -> operands.qubits().forEach(qubit -> emit(new Reset(qubit), first));
      case "delay" -> delay(first);
      case "gphase" -> AngleParser.arguments(lexer, List.of());
      case "barrier" -> {
        List<Integer> named =
            lexer.peek().is(";")
                ? List.of()
                : operands.list().stream().flatMap(List::stream).distinct().toList();
        listener.barrier(named, first.line(), first.column());
        known.noteBarrier(named, first.column());
      }
      default -> {
        if (bits.has(first) || lexer.peek().is("[") || lexer.peek().is("=")) {
          assignMeasurement(bits.select(first), first);
        } else {
          calls.read(first, gate -> emit(gate, first));
        }
      }
    }
  }

  private void include() {
    Token file = lexer.take();
    if (file.kind() != Kind.STRING || !StandardGates.INCLUDES.contains(file.text())) {
      throw lexer.problem(
          file,
          "only the standard gate libraries can be included; copy the definitions of "
              + file.described()
              + " into this file");
    }
  }

  private List<Integer> declare(Registers registers, Token keyword) {
    int size = optionalSize(1);
    Token name = lexer.name();
    if (qubits.has(name) || bits.has(name)) {
      throw lexer.problem(name, name.described() + " is declared twice; rename one");
    }
    List<Integer> members = registers.declare(name, optionalSize(size));
    operands.refuseMixedQubits(keyword);
    known.forget();
    return members;
  }

  private int optionalSize(int otherwise) {
    if (!lexer.skip("[")) {
      return otherwise;
    }
    int size = lexer.wholeNumber();
    lexer.expect("]");
    return size;
  }

  private void declareBits(Token keyword) {
    List<Integer> declared = declare(bits, keyword);
    if (lexer.peek().is("=")) {
      assignMeasurement(declared, keyword);
    }
  }

  private void assignMeasurement(List<Integer> targets, Token at) {
    lexer.expect("=");
    if (!lexer.skip("measure")) {
      throw lexer.problem(
          lexer.peek(), "bits can be set only by a measurement; write 'c[0] = measure q[0];'");
    }
    measure(operands.one(), targets, at);
  }

  private void measureWithArrow(Token at) {
    List<Integer> measured = operands.one();
    if (!lexer.skip("->")) {
      throw lexer.problem(
          at, "the measurement has no bit for its outcome; write 'c[0] = measure q[0];'");
    }
    measure(measured, bits.select(lexer.name()), at);
  }

  private void measure(List<Integer> measured, List<Integer> targets, Token at) {
    if (measured.size() != targets.size()) {
      throw lexer.problem(
          at,
          measured.size()
              + " qubits are measured into "
              + targets.size()
              + " bits; give one bit for each");
    }
    for (int index = 0; index < measured.size(); index++) {
      emit(new Measure(measured.get(index), targets.get(index)), at);
    }
  }

  private void delay(Token at) {
    lexer.expect("[");
    double length = AngleParser.number(lexer);
    Token unit = lexer.take();
    Double scale = Units.NANOS_PER_UNIT.get(unit.text());
    if (scale == null && !unit.is("dt")) {
      throw lexer.problem(unit, "the delay has no unit; use dt, ns, us, ms or s");
    }
    lexer.expect("]");
    for (int qubit : operands.qubits()) {
      emit(
          scale == null
              ? new Delay(length, Delay.Unit.DT, qubit)
              : new Delay(length * scale, Delay.Unit.NS, qubit),
          at);
    }
  }

  private void conditional() {
    Condition condition = ConditionParser.parse(lexer, bits);
    branch(condition);
    if (lexer.skip("else")) {
      branch(condition.opposite());
    }
  }

  private void branch(Condition condition) {
    if (!lexer.skip("{")) {
      guardedGate(condition);
      return;
    }
    while (!lexer.skip("}")) {
      guardedGate(condition);
    }
  }

  private void guardedGate(Condition condition) {
    Token first = lexer.name();
    if (NOT_IN_CONDITIONS.contains(first.text()) || bits.has(first)) {
      throw lexer.problem(
          first, "only gates may stand inside an 'if'; move this statement out of it");
    }
    calls.read(first, gate -> emit(new Conditional(condition, gate), first));
    lexer.expect(";");
  }

  private void emit(Operation operation, Token at) {
    known.note(operation, at.column());
    emit(operation, at.line(), at.column());
  }

  private void emit(Operation operation, int line, int column) {
    if (++operations > MAX_OPERATIONS) {
      throw lexer.problem(
          line, column, "the program has more than " + MAX_OPERATIONS + " operations; split it");
    }
    listener.operation(operation, line, column);
  }
}
