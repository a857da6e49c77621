package org.midwatch.circuit.qasm;

import java.util.function.Supplier;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.BitFunction;

/** Reads {@code if} and {@code switch}. A test of outcomes guards each gate of its branch. */
final class BranchParser {
  private final ProgramState program;
  private final Lexer lexer;
  private final ExpressionParser expressions;
  private final BitArithmetic logic;
  private final Supplier<Flow> statement;

  BranchParser(ProgramState program, ExpressionParser expressions, Supplier<Flow> statement) {
    this.program = program;
    this.expressions = expressions;
    this.statement = statement;
    lexer = program.lexer;
    logic = expressions.arithmetic().onBits();
  }

  Flow ifElse(Token at) {
    BitFunction test = logic.truth(bracketed(), at);
    Flow flow = branch(test, at);
    // Looking ahead would keep this line and the next from being remembered.
    boolean ended = at.column() == 1 && lexer.endsWithoutElse();
    return flow == Flow.NEXT && !ended && lexer.skip("else") ? branch(test.not(), at) : flow;
  }

  Flow switchCases(Token at) {
    Value value = bracketed();
    BitFunction matched = BitFunction.constant(false);
    lexer.expect("{");
    while (!lexer.skip("}")) {
      BitFunction test = BitFunction.constant(lexer.skip("default"));
      if (test.is(true)) {
        test = matched.not();
      } else {
        lexer.expect("case");
        do {
          test = logic.or(test, logic.equal(value, new Value.Whole(expressions.whole()), at), at);
        } while (lexer.skip(","));
        matched = logic.or(matched, test, at);
      }
      Flow flow = branch(test, at);
      if (flow != Flow.NEXT) {
        return flow;
      }
    }
    return Flow.NEXT;
  }

  private Value bracketed() {
    lexer.expect("(");
    Value value = expressions.integral();
    lexer.expect(")");
    return value;
  }

  private Flow branch(BitFunction test, Token at) {
    BitFunction guard = logic.and(program.out.guard(), test, at);
    if (guard.is(false)) {
      new BlockRecorder(program).skipStatement();
      return Flow.NEXT;
    }
    program.limits.enter(at);
    Flow flow = program.out.guarded(guard, statement);
    program.limits.leave();
    if (flow != Flow.NEXT && !test.is(true)) {
      throw lexer.problem(
          at,
          "here an outcome decides where the program goes on, so it cannot be written out; let the"
              + " 'if' hold only gates");
    }
    return flow;
  }
}
