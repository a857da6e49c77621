package org.midwatch.circuit.qasm;

import java.util.Optional;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Reads a program statement by statement, and hands each to the parser of its kind. */
final class ProgramParser {
  private final Lexer lexer;
  private final QasmReader.Listener listener;
  private final ProgramState program;
  private final ExpressionParser expressions;
  private final OperandParser operands;
  private final GateLibrary gates;
  private final GateCallParser calls;
  private final GateDefinitionParser definitions;
  private final InstructionReader instructions;
  private final VariableParser variables;
  private final SubroutineParser subroutines;
  private final LoopParser loops;
  private final BranchParser branches;
  private final PragmaParser pragmas;

  ProgramParser(Lexer lexer, QasmReader.Listener listener) {
    this.lexer = lexer;
    this.listener = listener;
    program = new ProgramState(lexer, listener);
    expressions = new ExpressionParser(program, this::valueOfCall);
    operands = new OperandParser(program, expressions.indices());
    gates = new GateLibrary(program);
    calls = new GateCallParser(program, gates, expressions, operands);
    instructions = new InstructionReader(program, expressions, operands, gates, calls);
    variables = new VariableParser(program, expressions, operands, instructions);
    subroutines = new SubroutineParser(program, expressions, operands, variables, this::statement);
    loops = new LoopParser(program, expressions);
    branches = new BranchParser(program, expressions, this::statement);
    definitions = new GateDefinitionParser(program, gates, calls, loops);
    pragmas = new PragmaParser(program, operands, calls);
  }

  QasmReader.Declarations parse() {
    if (lexer.skip("OPENQASM")) {
      Token version = lexer.take();
      program.versionTwo = version.text().startsWith("2");
      if (!program.versionTwo && !version.text().startsWith("3")) {
        throw lexer.problem(
            version, "OpenQASM version " + version.described() + " is not known; write 3.0 or 2.0");
      }
      lexer.expect(";");
    }
    ParsedLineCache known = program.known;
    while (true) {
      String line = lexer.nextLine();
      ParsedLineCache.Meaning cached = line == null ? null : known.find(line);
      if (line != null && cached == null && program.bits.arePlain()) {
        cached = known.findNumbered(line);
      }
      if (line != null && cached != null && program.out.canReplay()) {
        program.out.replay(cached, lexer.line() + 1);
        lexer.skipLine(line);
        continue;
      }
      int number = lexer.line() + 1;
      known.begin();
      if (lexer.peek().kind() == Kind.END || statement() == Flow.END) {
        break;
      }
      if (line != null && lexer.endsLine(number) && !known.rememberNumbered(line, program.global)) {
        known.remember(line);
      }
    }
    program.out.finish();
    program.bits.report(listener);
    return new QasmReader.Declarations(operands.declared().size(), program.bits.count());
  }

  private Flow statement() {
    Token first = lexer.take();
    if (first.kind() == Kind.NAME) {
      return named(first);
    }
    if (first.is("{")) {
      return program.inScope(program.scope, first, this::restOfBlock);
    }
    if (first.kind() == Kind.PRAGMA || first.kind() == Kind.ANNOTATION) {
      pragmas.read(first);
      // An annotation belongs to the statement after it, which may be the body of an 'if'.
      while (first.kind() == Kind.ANNOTATION && lexer.peek().kind() == Kind.ANNOTATION) {
        pragmas.read(lexer.take());
      }
      return first.kind() == Kind.ANNOTATION ? statement() : Flow.NEXT;
    }
    if (!first.is(";")) {
      lexer.putBack(first);
      throw lexer.expected("a statement");
    }
    return Flow.NEXT;
  }

  // A statement that jumps stops the reading of its block, whose other tokens are then dropped.
  private Flow restOfBlock() {
    Flow flow = Flow.NEXT;
    while (flow == Flow.NEXT && !lexer.skip("}")) {
      flow = statement();
    }
    return flow;
  }

  private Flow named(Token first) {
    switch (first.text()) {
      case "if" -> {
        return branches.ifElse(first);
      }
      case "for" -> {
        return loops.forLoop(first, this::statement);
      }
      case "while" -> {
        return loops.whileLoop(first, this::statement);
      }
      case "switch" -> {
        return branches.switchCases(first);
      }
      case "box" -> {
        return box(first);
      }
      case "gate" -> atTopLevel(first, definitions::read);
      case "def" -> atTopLevel(first, subroutines::define);
      case "cal", "defcal" -> calibration(first);
      default -> {
        Flow flow = simpleStatement(first);
        lexer.expect(";");
        return flow;
      }
    }
    return Flow.NEXT;
  }

  private Flow simpleStatement(Token first) {
    switch (first.text()) {
      case "measure" -> instructions.measurement(first);
      case "reset" -> instructions.reset(first);
      case "delay" -> instructions.delay(first);
      case "barrier" -> instructions.barrier(first);
      case "qubit", "qreg" -> atTopLevel(first, () -> variables.qubits(first));
      case "bit", "creg" -> variables.bits();
      case "bool", "int", "uint", "float", "angle", "duration", "stretch", "complex", "array" ->
          variables.variable(first, false);
      case "const" -> variables.variable(lexer.name(), true);
      case "input" -> variables.input();
      case "output" -> output();
      case "let" -> variables.alias();
      case "include" -> include();
      case "opaque", "extern", "defcalgrammar" -> undefined(first);
      case "OPENQASM" ->
          throw lexer.problem(
              first, "the version stands first, and only once; keep one circuit in a file");
      case "break", "continue", "return", "end" -> {
        return jump(first);
      }
      default -> unreserved(first);
    }
    return Flow.NEXT;
  }

  private void unreserved(Token first) {
    if (variables.assignmentIsNext()) {
      variables.assignment(first);
    } else if (subroutines.defines(first) && lexer.peek().is("(")) {
      subroutines.call(first);
    } else if (first.is("nop") && !gates.defines(first)) {
      operands.qubits();
    } else if (!instructions.vendorsOwn(first)) {
      calls.read(first, calls::emit);
    }
  }

  private Optional<Value> valueOfCall(Token name) {
    if (subroutines.defines(name)) {
      return Optional.of(
          subroutines
              .call(name)
              .orElseThrow(
                  () ->
                      lexer.problem(
                          name, name.described() + " returns no value; call it as a statement")));
    }
    lexer.putBack(name);
    boolean measures = instructions.isMeasurement(name);
    lexer.take();
    return measures ? Optional.of(instructions.measuredValue(name)) : Optional.empty();
  }

  private Flow jump(Token word) {
    if (word.is("return")) {
      subroutines.readReturn(word);
      return Flow.RETURN;
    }
    if (word.is("end")) {
      program.note(word, "nothing after this 'end' is read");
      return Flow.END;
    }
    if (!loops.isInLoop()) {
      throw lexer.problem(word, word.described() + " stands outside any loop; remove it");
    }
    return word.is("break") ? Flow.BREAK : Flow.CONTINUE;
  }

  private Flow box(Token at) {
    if (lexer.peek().is("[")) {
      new BlockRecorder(program).skipBrackets();
      program.unscheduled(
          at, "only a scheduler can fill a box to its duration; write the waits as delays");
    }
    if (!lexer.peek().is("{")) {
      throw lexer.expected("'{'");
    }
    return program.out.box(at, this::statement);
  }

  private void output() {
    Token type = lexer.name();
    if (type.is("bit")) {
      variables.bits();
    } else {
      program.note(type, "only bit registers are recorded, not an output of another type");
      variables.variable(type, false);
    }
  }

  private void include() {
    Token file = lexer.take();
    if (file.kind() != Kind.STRING || !GateLibrary.INCLUDES.contains(file.text())) {
      throw lexer.problem(
          file,
          "only the standard gate libraries can be included; copy the definitions of "
              + file.described()
              + " into this file");
    }
  }

  /** A declaration that does nothing, of something that is refused if it is used and unknown. */
  private void undefined(Token keyword) {
    if (keyword.is("opaque")) {
      gates.declareOpaque(lexer.name());
    }
    new BlockRecorder(program).skipUntil(";");
  }

  private void calibration(Token keyword) {
    if (keyword.is("defcal")) {
      gates.declareOpaque(lexer.name());
    }
    program.note(keyword, "the pulses of " + keyword.described() + " are not used");
    new BlockRecorder(program).skipThroughBlock();
  }

  private void atTopLevel(Token keyword, Runnable reader) {
    if (program.scope != program.global || program.out.isGuarded()) {
      throw lexer.problem(
          keyword, keyword.described() + " may not stand inside a block; move it to the top");
    }
    reader.run();
  }
}
