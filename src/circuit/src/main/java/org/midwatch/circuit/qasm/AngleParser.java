package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Reads arithmetic on numbers, π and the parameters of the gate being defined. */
final class AngleParser {
  /** An expression, to be evaluated at the values of the parameters. */
  @FunctionalInterface
  interface Angle {
    double at(double[] parameters);
  }

  // Bounds the depth of the expression's tree, and so of the stack.
  private static final int MOST_TERMS = 200;
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "tau", 2 * Math.PI, "τ", 2 * Math.PI);

  private final Lexer lexer;
  private final List<String> parameters;
  private int terms;

  private AngleParser(Lexer lexer, List<String> parameters) {
    this.lexer = lexer;
    this.parameters = parameters;
  }

  /** The bracketed arguments of a gate call, if it has any. */
  static List<Angle> arguments(Lexer lexer, List<String> parameters) {
    if (!lexer.skip("(") || lexer.skip(")")) {
      return List.of();
    }
    List<Angle> angles = new ArrayList<>();
    do {
      angles.add(new AngleParser(lexer, parameters).sum());
    } while (lexer.skip(","));
    lexer.expect(")");
    return angles;
  }

  static double number(Lexer lexer) {
    Token token = lexer.peek();
    try {
      double number = token.kind() == Kind.NUMBER ? Double.parseDouble(token.text()) : Double.NaN;
      if (Double.isFinite(number)) {
        lexer.take();
        return number;
      }
      throw lexer.expected("a number");
    } catch (NumberFormatException e) {
      throw lexer.expected("a number");
    }
  }

  private Angle sum() {
    Angle total = product();
    while (lexer.peek().is("+") || lexer.peek().is("-")) {
      double sign = lexer.take().is("+") ? 1 : -1;
      Angle left = total;
      Angle right = product();
      total = values -> left.at(values) + sign * right.at(values);
    }
    return total;
  }

  private Angle product() {
    Angle total = factor();
    while (lexer.peek().is("*") || lexer.peek().is("/")) {
      boolean multiply = lexer.take().is("*");
      Angle left = total;
      Angle right = factor();
      total =
          values ->
              multiply ? left.at(values) * right.at(values) : left.at(values) / right.at(values);
    }
    return total;
  }

  private Angle factor() {
    if (++terms > MOST_TERMS) {
      throw lexer.problem(
          lexer.peek(), "the angle has more than " + MOST_TERMS + " terms; write its value");
    }
    if (lexer.skip("-")) {
      Angle negated = factor();
      return values -> -negated.at(values);
    }
    if (lexer.skip("+")) {
      return factor();
    }
    if (lexer.skip("(")) {
      Angle inner = sum();
      lexer.expect(")");
      return inner;
    }
    if (lexer.peek().kind() != Kind.NAME) {
      double number = number(lexer);
      return values -> number;
    }
    Token name = lexer.take();
    int parameter = parameters.indexOf(name.text());
    if (parameter >= 0) {
      return values -> values[parameter];
    }
    Double constant = CONSTANTS.get(name.text());
    if (constant == null) {
      throw lexer.problem(
          name,
          "an angle may not use " + name.described() + "; write it with numbers, pi and + - * /");
    }
    return values -> constant;
  }
}
