package org.midwatch.circuit.qasm;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.circuit.qasm.Value.Bits;
import org.midwatch.circuit.qasm.Value.Deferred;
import org.midwatch.circuit.qasm.Value.Real;
import org.midwatch.circuit.qasm.Value.Stretch;
import org.midwatch.circuit.qasm.Value.Time;
import org.midwatch.circuit.qasm.Value.Whole;

/** OpenQASM's operators, functions and casts. */
final class Arithmetic {
  static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.ofEntries(
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("arcsin", Math::asin),
          Map.entry("asin", Math::asin),
          Map.entry("arccos", Math::acos),
          Map.entry("acos", Math::acos),
          Map.entry("arctan", Math::atan),
          Map.entry("atan", Math::atan),
          Map.entry("exp", Math::exp),
          Map.entry("ln", Math::log),
          Map.entry("log", Math::log),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("abs", Math::abs),
          Map.entry("floor", Math::floor),
          Map.entry("ceiling", Math::ceil));

  private final ProgramState program;
  private final BitArithmetic onBits;

  Arithmetic(ProgramState program) {
    this.program = program;
    onBits = new BitArithmetic(program);
  }

  BitArithmetic onBits() {
    return onBits;
  }

  /**
   * Applies an operator.
   *
   * @param counting whether a whole number is wanted, so that division drops its remainder
   */
  Value binary(String operator, Value left, Value right, boolean counting, Token at) {
    if (left instanceof Deferred || right instanceof Deferred) {
      return deferred(
          angles -> binary(operator, left.at(angles), right.at(angles), counting, at),
          left.terms() + right.terms(),
          at);
    }
    if (left instanceof Bits || right instanceof Bits) {
      return onBits.binary(operator, left, right, at);
    }
    if (isTime(left) || isTime(right)) {
      return onTimes(operator, left, right, at);
    }
    if (left instanceof Whole a && right instanceof Whole b) {
      boolean fraction =
          operator.equals("/")
              ? !counting && (b.number() == 0 || a.number() % b.number() != 0)
              : operator.equals("**") && b.number() < 0;
      if (!fraction) {
        return new Whole(onBits.onWholes(operator, a.number(), b.number(), at));
      }
      if (operator.equals("/") && !program.versionTwo && b.number() != 0) {
        program.note(
            at,
            "a quotient of whole numbers keeps its fraction here, though some readers of OpenQASM 3"
                + " round it down; write 1.0/2 or 0.5 to leave no doubt");
      }
    }
    return onReals(operator, real(left, at), real(right, at), at);
  }

  Value unary(Token operator, Value value) {
    if (operator.is("-") || operator.is("+")) {
      return binary("*", new Whole(operator.is("-") ? -1 : 1), value, false, operator);
    }
    if (operator.is("!")) {
      return BitArithmetic.simplest(onBits.truth(value, operator).not());
    }
    if (value instanceof Bits bits) {
      program.limits.spend(bits.bits().size(), operator);
      return new Bits(bits.bits().stream().map(bit -> bit.not()).toList(), bits.signed());
    }
    return new Whole(~whole(value, operator));
  }

  Value function(Token name, DoubleUnaryOperator function, Value value) {
    return value instanceof Deferred
        ? deferred(angles -> function(name, function, value.at(angles)), value.terms() + 1, name)
        : new Real(function.applyAsDouble(real(value, name)));
  }

  Value cast(Scope.Type type, Value value, Token at) {
    if (value instanceof Deferred) {
      return deferred(angles -> cast(type, value.at(angles), at), value.terms() + 1, at);
    }
    if (type.is("duration") || type.is("stretch")) {
      if (!isTime(value)) {
        throw program.problem(at, "the time has no unit; use dt, ns, us, ms or s");
      }
      return value;
    }
    if (type.is("bool")) {
      return BitArithmetic.simplest(onBits.truth(value, at));
    }
    if (!type.isWhole()) {
      return new Real(type.is("angle") ? angle(real(value, at), type.width()) : real(value, at));
    }
    Value number = value instanceof Real real ? new Real(truncated(real.number())) : value;
    if (number instanceof Bits || type.is("bit")) {
      int width = type.width() > 0 ? type.width() : type.is("bit") ? 1 : 0;
      return onBits.resized(
          number instanceof Bits ? number : new Whole(whole(number, at)),
          width,
          type.is("int"),
          at);
    }
    int spare = type.width() == 0 ? 0 : Math.max(0, Long.SIZE - type.width());
    long shifted = whole(number, at) << spare;
    return new Whole(type.is("int") ? shifted >> spare : shifted >>> spare);
  }

  double real(Value value, Token at) {
    return value instanceof Real real ? real.number() : (double) whole(value, at);
  }

  long whole(Value value, Token at) {
    if (value instanceof Whole whole) {
      return whole.number();
    }
    if (value instanceof Real real
        && real.number() == Math.rint(real.number())
        && Math.abs(real.number()) < 1e18) {
      return (long) real.number();
    }
    if (value instanceof Bits bits) {
      return onBits.constant(bits, at);
    }
    throw program.problem(
        at,
        isTime(value)
            ? "a number is needed here, not a time; leave out the unit"
            : "a whole number is needed here; correct the value");
  }

  private Value onReals(String operator, double a, double b, Token at) {
    return switch (operator) {
      case "+" -> new Real(a + b);
      case "-" -> new Real(a - b);
      case "*" -> new Real(a * b);
      case "/" -> new Real(a / b);
      case "%" -> new Real(a % b);
      case "**" -> new Real(Math.pow(a, b));
      case "==", "!=", "<", "<=", ">", ">=" ->
          new Whole(onBits.onWholes(operator, a == b ? 0 : a < b ? -1 : 1, 0, at));
      default -> throw unfit(operator, "fractions", at);
    };
  }

  private Value onTimes(String operator, Value left, Value right, Token at) {
    if (left instanceof Stretch || right instanceof Stretch) {
      return new Stretch();
    }
    boolean scaling = operator.equals("*") || operator.equals("/");
    if (left instanceof Time a && right instanceof Time b && !operator.equals("*")) {
      if (a.unit() != b.unit() && a.length() != 0 && b.length() != 0) {
        throw program.problem(
            at, "the length of dt is not known here; use one unit, or write two delays");
      }
      Value result = onReals(operator, a.length(), b.length(), at);
      return result instanceof Real real && !scaling
          ? new Time(real.number(), a.length() == 0 ? b.unit() : a.unit())
          : result;
    }
    if (left instanceof Time time && scaling) {
      return new Time(real(onReals(operator, time.length(), real(right, at), at), at), time.unit());
    }
    if (right instanceof Time time && operator.equals("*")) {
      return new Time(real(left, at) * time.length(), time.unit());
    }
    throw unfit(operator, "a time and a plain number", at);
  }

  private Deferred deferred(Function<double[], Value> function, int terms, Token at) {
    if (terms > ReadingLimits.DEEPEST) {
      throw program.problem(
          at, "the angle has more than " + ReadingLimits.DEEPEST + " terms; write its value");
    }
    return new Deferred(function, terms);
  }

  private InputException unfit(String operator, String operands, Token at) {
    return program.problem(
        at, "'" + operator + "' does not apply to " + operands + "; correct the expression");
  }

  private static boolean isTime(Value value) {
    return value instanceof Time || value instanceof Stretch;
  }

  private static double truncated(double number) {
    return number < 0 ? Math.ceil(number) : Math.floor(number);
  }

  // An angle lies in [0, 2 pi), on a grid as fine as its width allows.
  private static double angle(double radians, int width) {
    double turns = radians / (2 * Math.PI);
    if (width > 0 && width < 53) {
      turns = Math.scalb(Math.rint(Math.scalb(turns, width)), -width);
    }
    return 2 * Math.PI * (turns - Math.floor(turns));
  }
}
