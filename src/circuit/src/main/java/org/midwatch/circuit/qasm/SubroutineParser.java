package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Reads {@code def}, and writes a subroutine out wherever it is called. */
final class SubroutineParser {
  // In steps, beside the tokens of the body.
  private static final int CALL_COST = 10;

  /** Its type is {@code qubit} or a classical one. */
  private record Argument(Scope.Type type, Token name) {}

  private record Subroutine(
      List<Argument> arguments, Optional<Scope.Type> result, List<Token> body, long cost) {}

  private final ProgramState program;
  private final Lexer lexer;
  private final ExpressionParser expressions;
  private final OperandParser operands;
  private final VariableParser variables;
  private final Supplier<Flow> statement;
  private final Map<String, Subroutine> defined = new HashMap<>();
  private @Nullable Subroutine running;
  private @Nullable Value returned;

  SubroutineParser(
      ProgramState program,
      ExpressionParser expressions,
      OperandParser operands,
      VariableParser variables,
      Supplier<Flow> statement) {
    this.program = program;
    this.expressions = expressions;
    this.operands = operands;
    this.variables = variables;
    this.statement = statement;
    lexer = program.lexer;
  }

  boolean defines(Token name) {
    return !defined.isEmpty() && defined.containsKey(name.text());
  }

  /** Reads what follows the word {@code def}. */
  void define() {
    Token name = lexer.name();
    List<Argument> arguments = new ArrayList<>();
    lexer.expect("(");
    while (!lexer.skip(")")) {
      program.limits.keep(2, name);
      arguments.add(argument());
      if (!lexer.peek().is(")")) {
        lexer.expect(",");
      }
    }
    Optional<Scope.Type> result =
        lexer.skip("->") ? Optional.of(expressions.type(lexer.name())) : Optional.empty();
    if (!lexer.peek().is("{")) {
      throw lexer.expected("'{'");
    }
    List<Token> body = new BlockRecorder(program).brackets();
    program.limits.name(1, name);
    Subroutine subroutine =
        new Subroutine(arguments, result, body, CALL_COST + LoopParser.cost(body));
    if (defined.put(name.text(), subroutine) != null) {
      throw lexer.problem(name, name.described() + " is defined twice; keep one definition");
    }
    program.known.forget();
  }

  /** Reads a call after its name, and gives the value if there is one. */
  Optional<Value> call(Token name) {
    Subroutine subroutine = Objects.requireNonNull(defined.get(name.text()));
    program.known.skip();
    program.limits.spend(subroutine.cost(), name);
    List<Runnable> bindings = new ArrayList<>();
    lexer.expect("(");
    for (Argument argument : subroutine.arguments()) {
      if (!bindings.isEmpty()) {
        lexer.expect(",");
      }
      bindings.add(binding(argument));
    }
    lexer.expect(")");
    Subroutine caller = running;
    running = subroutine;
    Flow flow =
        program.inScope(
            program.global,
            name,
            () -> {
              bindings.forEach(Runnable::run);
              return lexer.play(subroutine.body(), statement);
            });
    running = caller;
    if (flow != Flow.NEXT && flow != Flow.RETURN) {
      throw lexer.problem(name, name.described() + " may be left only by 'return'; correct it");
    }
    return flow == Flow.RETURN ? Optional.ofNullable(returned) : Optional.empty();
  }

  /** Reads what follows the word {@code return}. */
  void readReturn(Token at) {
    if (running == null) {
      throw lexer.problem(at, "'return' stands outside any 'def'; remove it");
    }
    returned = running.result().map(expressions::ofType).orElse(null);
    if (returned instanceof Value.Bits bits) {
      bits.bits().forEach(bit -> program.bits.hold(bit, at));
    }
  }

  private Argument argument() {
    Token kind = lexer.name();
    if (kind.is("qreg") || kind.is("creg")) {
      Token name = lexer.name();
      Token type =
          new Token(kind.kind(), kind.is("qreg") ? "qubit" : "bit", kind.line(), kind.column());
      return new Argument(new Scope.Type(type, width()), name);
    }
    return new Argument(
        kind.is("qubit") ? new Scope.Type(kind, width()) : expressions.type(kind), lexer.name());
  }

  private int width() {
    return (int) Math.min(expressions.size(1), ClassicalBits.MAX_BITS);
  }

  // An argument is worked out among the caller's names, and declared among the subroutine's.
  private Runnable binding(Argument argument) {
    if (!argument.type().is("qubit")) {
      Value value = expressions.ofType(argument.type());
      return () -> variables.declare(argument.type(), argument.name(), value);
    }
    Token at = lexer.peek();
    List<Integer> qubits = operands.one();
    if (qubits.size() != argument.type().width()) {
      throw lexer.problem(
          at,
          "%s takes %s qubits but is given %s; correct the call"
              .formatted(argument.name().described(), argument.type().width(), qubits.size()));
    }
    return () -> program.declare(argument.name(), new Scope.QubitRegister(qubits));
  }
}
