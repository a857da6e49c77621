package org.midwatch.circuit.qasm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;

/**
 * Reads the test of an {@code if}: bits and registers compared with constants, joined by {@code
 * &&}.
 */
final class ConditionParser {
  private static final int MOST_TERMS = 200;
  private static final int WIDEST_REGISTER = 64;

  private final Lexer lexer;
  private final Registers bits;
  private int terms;

  private ConditionParser(Lexer lexer, Registers bits) {
    this.lexer = lexer;
    this.bits = bits;
  }

  static Condition parse(Lexer lexer, Registers bits) {
    lexer.expect("(");
    return new ConditionParser(lexer, bits).untilBracket();
  }

  private Condition untilBracket() {
    Condition all = term();
    while (lexer.peek().is("&&")) {
      Token and = lexer.take();
      Condition next = term();
      if (all.negated() || next.negated()) {
        throw unsupported(and);
      }
      all =
          new Condition(
              Stream.concat(all.ones().stream(), next.ones().stream()).toList(),
              Stream.concat(all.zeros().stream(), next.zeros().stream()).toList(),
              false);
    }
    if (!lexer.skip(")")) {
      throw unsupported(lexer.peek());
    }
    return all;
  }

  private Condition term() {
    if (++terms > MOST_TERMS) {
      throw unsupported(lexer.peek());
    }
    if (lexer.skip("!")) {
      return term().opposite();
    }
    if (lexer.skip("(")) {
      return untilBracket();
    }
    Token name = lexer.name();
    List<Integer> tested = bits.select(name);
    if (tested.size() > WIDEST_REGISTER) {
      throw lexer.problem(
          name, "a test may read at most " + WIDEST_REGISTER + " bits; test single bits");
    }
    if (!lexer.peek().is("==") && !lexer.peek().is("!=")) {
      return new Condition(List.of(), tested, true);
    }
    boolean negated = lexer.take().is("!=");
    BigInteger value = constant(tested.size());
    List<Integer> ones = new ArrayList<>();
    List<Integer> zeros = new ArrayList<>();
    for (int place = 0; place < tested.size(); place++) {
      (value.testBit(place) ? ones : zeros).add(tested.get(place));
    }
    return new Condition(ones, zeros, negated);
  }

  private BigInteger constant(int width) {
    Token token = lexer.take();
    String text = token.text();
    BigInteger value;
    if (token.is("true") || token.is("false")) {
      value = token.is("true") ? BigInteger.ONE : BigInteger.ZERO;
    } else if (text.matches(token.kind() == Kind.STRING ? "[01]+" : "0b[01]+")) {
      value = new BigInteger(text.replace("0b", ""), 2);
    } else if (token.kind() == Kind.NUMBER && text.matches("\\d+")) {
      value = new BigInteger(text);
    } else {
      throw unsupported(token);
    }
    if (value.bitLength() > width) {
      throw lexer.problem(
          token, "the " + width + " tested bits can never equal " + text + "; correct the value");
    }
    return value;
  }

  private InputException unsupported(Token at) {
    return lexer.problem(
        at,
        "a condition may not have "
            + at.described()
            + " here; test a bit or a register, as in c[0], !c[0] or c == 2,"
            + " and write a parity as one 'if' for each bit");
  }
}
