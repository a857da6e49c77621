package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.circuit.qasm.Value.Bits;
import org.midwatch.internal.gates.BitFunction;

/** Reads declarations, aliases and assignments. */
final class VariableParser {
  private static final Set<String> ASSIGNING =
      Set.of("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=");

  private final ProgramState program;
  private final Lexer lexer;
  private final ExpressionParser expressions;
  private final OperandParser operands;
  private final InstructionReader instructions;
  private final BitArithmetic logic;

  VariableParser(
      ProgramState program,
      ExpressionParser expressions,
      OperandParser operands,
      InstructionReader instructions) {
    this.program = program;
    this.expressions = expressions;
    this.operands = operands;
    this.instructions = instructions;
    lexer = program.lexer;
    logic = expressions.arithmetic().onBits();
  }

  /** Whether what follows a name makes the statement an assignment. */
  boolean assignmentIsNext() {
    Token next = lexer.peek();
    return next.kind() == Kind.SYMBOL && (next.is("[") || ASSIGNING.contains(next.text()));
  }

  void qubits(Token keyword) {
    long size = expressions.size(1);
    Token name = lexer.name();
    operands.declare(keyword, name, expressions.size(size));
  }

  void bits() {
    long size = expressions.size(1);
    Token name = lexer.name();
    List<Integer> members =
        program.bits.allocate(expressions.size(size), program.scope == program.global, name);
    program.declare(name, new Scope.BitRegister(members));
    if (lexer.peek().is("=")) {
      assignBits(members, name);
    }
  }

  /** Reads the declaration of a number or a time, from its type on. */
  void variable(Token typeName, boolean constant) {
    Scope.Type type = expressions.type(typeName);
    Token name = lexer.name();
    Value value = type.is("stretch") ? new Value.Stretch() : null;
    if (constant || lexer.peek().is("=")) {
      lexer.expect("=");
      value = expressions.ofType(type);
    }
    program.declare(name, new Scope.Variable(type, held(value, name), constant));
  }

  /** A parameter that has no value yet, and is refused only where it is used. */
  void input() {
    Scope.Type type = expressions.type(lexer.name());
    program.declare(lexer.name(), new Scope.Variable(type, null, true));
  }

  /** Declares a subroutine's argument. */
  void declare(Scope.Type type, Token name, Value value) {
    if (type.is("bit") && value instanceof Bits bits) {
      List<Integer> members = program.bits.allocate(bits.bits().size(), false, name);
      for (int place = 0; place < members.size(); place++) {
        program.bits.assign(members.get(place), bits.bits().get(place), name);
      }
      program.declare(name, new Scope.BitRegister(members));
    } else {
      program.declare(name, new Scope.Variable(type, held(value, name), false));
    }
  }

  /** Reads what follows {@code let}. Qiskit lists the members in braces. */
  void alias() {
    Token name = lexer.name();
    lexer.expect("=");
    boolean listed = lexer.skip("{");
    boolean bits = operands.bitsAreNext();
    List<Integer> members = new ArrayList<>();
    do {
      List<Integer> part = bits ? operands.bits(lexer.name()) : operands.one();
      program.limits.spend(ReadingLimits.KEPT_NUMBER_COST * part.size(), name);
      members.addAll(part);
    } while (lexer.skip(listed ? "," : "++"));
    if (listed) {
      lexer.expect("}");
    }
    program.declare(name, bits ? new Scope.BitRegister(members) : new Scope.QubitRegister(members));
  }

  void assignment(Token name) {
    if (!(program.scope.find(name.text()) instanceof Scope.Variable variable)) {
      assignBits(operands.bits(name), name);
      return;
    }
    if (variable.constant() || lexer.peek().is("[")) {
      throw lexer.problem(
          name,
          variable.constant()
              ? name.described() + " is a constant or an input; declare a variable to change"
              : "part of a number cannot be set; set all of it, or declare it as a bit register");
    }
    Token operator = operator();
    Scope.Type type = variable.type();
    Value value;
    if (operator.is("=")) {
      value = expressions.ofType(type);
    } else {
      Value old = expressions.valueOf(variable, name);
      Value operand = type.isWhole() ? expressions.integral() : expressions.real();
      value =
          expressions
              .arithmetic()
              .cast(type, combined(operator, old, operand, type.isWhole()), name);
    }
    if (program.out.isGuarded()) {
      throw lexer.problem(
          name,
          "inside an 'if' on outcomes only bits can be set; declare "
              + name.described()
              + " as a bit register");
    }
    program.scope.replace(name.text(), new Scope.Variable(type, held(value, name), false));
    program.known.forget();
  }

  private void assignBits(List<Integer> targets, Token at) {
    Token operator = operator();
    if (operator.is("=") && instructions.isMeasurement(lexer.peek())) {
      instructions.measureInto(lexer.take(), targets, at);
      return;
    }
    Token start = lexer.peek();
    Value value = expressions.integral();
    if (!operator.is("=")) {
      value = combined(operator, expressions.read(targets, at), value, true);
    } else if (value instanceof Value.Whole
        && logic.bits(value, at).bits().size() > targets.size()) {
      throw lexer.problem(start, "the value does not fit in the bits; correct it");
    }
    List<BitFunction> values =
        new ArrayList<>(logic.resized(value, targets.size(), false, start).bits());
    BitFunction guard = program.out.guard();
    for (int place = 0; program.out.isGuarded() && place < values.size(); place++) {
      BitFunction old = program.bits.read(targets.get(place));
      values.set(
          place,
          logic.or(logic.and(guard, values.get(place), at), logic.and(guard.not(), old, at), at));
    }
    for (int place = 0; place < values.size(); place++) {
      program.bits.assign(targets.get(place), values.get(place), at);
    }
  }

  private Token operator() {
    if (lexer.peek().kind() != Kind.SYMBOL || !ASSIGNING.contains(lexer.peek().text())) {
      throw lexer.expected("'='");
    }
    return lexer.take();
  }

  private Value combined(Token operator, Value old, Value operand, boolean counting) {
    return expressions
        .arithmetic()
        .binary(operator.text().substring(0, 1), old, operand, counting, operator);
  }

  private @Nullable Value held(@Nullable Value value, Token at) {
    if (value instanceof Bits bits) {
      bits.bits().forEach(bit -> program.bits.hold(bit, at));
    }
    return value;
  }
}
