package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.BitFunction;

/** Writes out loops whose rounds are known before the circuit runs. */
final class LoopParser {
  // In steps, beside the tokens of the body.
  private static final int ROUND_COST = 6;

  private final ProgramState program;
  private final Lexer lexer;
  private final ExpressionParser expressions;
  private int depth;

  LoopParser(ProgramState program, ExpressionParser expressions) {
    this.program = program;
    this.expressions = expressions;
    lexer = program.lexer;
  }

  boolean isInLoop() {
    return depth > 0;
  }

  /** Reads what follows {@code for}; {@code statement} reads the body once. */
  Flow forLoop(Token at, Supplier<Flow> statement) {
    Token first = lexer.name();
    // Early drafts of the language, and older Qiskit, give the variable no type.
    boolean typed = !lexer.peek().is("in");
    Scope.Type type =
        typed
            ? expressions.type(first)
            : new Scope.Type(new Token(Kind.NAME, "int", at.line(), at.column()), 0);
    Token name = typed ? lexer.name() : first;
    lexer.expect("in");
    Iterator<Value> values = values(at);
    return repeat(
        at,
        values::hasNext,
        () -> {
          Value value = values.next();
          program.declare(
              name,
              new Scope.Variable(
                  type, typed ? expressions.arithmetic().cast(type, value, name) : value, false));
          return statement.get();
        });
  }

  Flow whileLoop(Token at, Supplier<Flow> statement) {
    BlockRecorder recorder = new BlockRecorder(program);
    List<Token> test = recorder.brackets();
    Flow flow =
        repeat(
            at,
            () -> {
              program.limits.spend(test.size(), at);
              BitFunction holds =
                  expressions
                      .arithmetic()
                      .onBits()
                      .truth(lexer.play(test, expressions::integral), at);
              if (!holds.is(true) && !holds.is(false)) {
                throw lexer.problem(
                    at,
                    "this loop depends on outcomes, so it cannot be written out; use 'for' with a"
                        + " fixed number of rounds");
              }
              return holds.is(true);
            },
            statement);
    recorder.release();
    return flow;
  }

  private Flow repeat(Token at, BooleanSupplier again, Supplier<Flow> round) {
    program.known.skip();
    BlockRecorder recorder = new BlockRecorder(program);
    List<Token> body = recorder.statement();
    long cost = ROUND_COST + cost(body);
    Flow flow = Flow.NEXT;
    depth++;
    while ((flow == Flow.NEXT || flow == Flow.CONTINUE) && again.getAsBoolean()) {
      program.limits.spend(cost, at);
      flow = program.inScope(program.scope, at, () -> lexer.play(body, round));
    }
    depth--;
    recorder.release();
    return flow == Flow.BREAK || flow == Flow.CONTINUE ? Flow.NEXT : flow;
  }

  /** Of playing these tokens once, in steps. A long number or pragma is read again each time. */
  static long cost(List<Token> tokens) {
    return tokens.stream()
        .mapToLong(token -> token.kind() == Kind.NAME ? 1 : 1 + token.text().length() / 2)
        .sum();
  }

  private Iterator<Value> values(Token at) {
    if (lexer.skip("{")) {
      List<Value> listed = new ArrayList<>();
      do {
        Value value = expressions.real();
        program.limits.spend(ReadingLimits.MOST_STEPS / ReadingLimits.MOST_KEPT_TOKENS, at);
        if (value instanceof Value.Bits bits) {
          bits.bits().forEach(bit -> program.bits.hold(bit, at));
        }
        listed.add(value);
      } while (lexer.skip(","));
      lexer.expect("}");
      return listed.iterator();
    }
    if (!lexer.skip("[")) {
      throw lexer.expected("a range such as [0:3] or a set such as {1, 2}");
    }
    long start = expressions.whole();
    lexer.expect(":");
    long second = expressions.whole();
    boolean stepped = lexer.skip(":");
    long end = stepped ? expressions.whole() : second;
    long step = stepped ? second : 1;
    lexer.expect("]");
    if (step == 0) {
      throw lexer.problem(at, "the range has a step of 0; write it as first:step:last");
    }
    double rounds = Math.max(0, Math.floor(((double) end - (double) start) / (double) step) + 1);
    if (rounds > ReadingLimits.MOST_STEPS) {
      program.limits.spend(ReadingLimits.MOST_STEPS + 1, at);
    }
    return LongStream.range(0, (long) rounds)
        .<Value>mapToObj(round -> new Value.Whole(start + round * step))
        .iterator();
  }
}
