package org.midwatch.circuit.qasm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.circuit.qasm.Value.Bits;
import org.midwatch.circuit.qasm.Value.Real;
import org.midwatch.circuit.qasm.Value.Whole;
import org.midwatch.internal.gates.BitFunction;
import org.midwatch.internal.input.Units;

/** Reads an expression, and works it out as far as it is known before the circuit runs. */
final class ExpressionParser {
  static final Set<String> TYPES =
      Set.of("bit", "bool", "int", "uint", "float", "angle", "duration", "stretch");

  private static final int POWER = 12;
  private static final int WIDEST_TYPE = ClassicalBits.MAX_BITS;
  private static final Map<String, Value> CONSTANTS =
      Map.of(
          "pi", new Real(Math.PI),
          "π", new Real(Math.PI),
          "tau", new Real(2 * Math.PI),
          "τ", new Real(2 * Math.PI),
          "euler", new Real(Math.E),
          "ℇ", new Real(Math.E),
          "true", new Whole(1),
          "false", new Whole(0));

  private final ProgramState program;
  private final Lexer lexer;
  private final Arithmetic arithmetic;
  private final IndexParser indices;
  private final Function<Token, Optional<Value>> calls;

  /** What is wanted decides what {@code /} means, and in OpenQASM 2 what {@code ^} does. */
  private enum Wanted {
    REAL,
    WHOLE
  }

  /** Reads with {@code calls} a measurement or a subroutine's call, if a name begins one. */
  ExpressionParser(ProgramState program, Function<Token, Optional<Value>> calls) {
    this.program = program;
    this.calls = calls;
    lexer = program.lexer;
    arithmetic = new Arithmetic(program);
    indices = new IndexParser(program, this::whole);
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  IndexParser indices() {
    return indices;
  }

  /** An angle or a time. */
  Value real() {
    return binary(0, Wanted.REAL);
  }

  /** A whole number, which may depend on outcomes. */
  Value integral() {
    return binary(0, Wanted.WHOLE);
  }

  Value ofType(Scope.Type type) {
    Token at = lexer.peek();
    return arithmetic.cast(type, type.isWhole() || type.is("bool") ? integral() : real(), at);
  }

  long whole() {
    Token at = lexer.peek();
    return arithmetic.whole(integral(), at);
  }

  /** The bracketed arguments of a gate call, if it has any. */
  List<Value> arguments() {
    if (!lexer.skip("(") || lexer.skip(")")) {
      return List.of();
    }
    List<Value> angles = new ArrayList<>(3);
    do {
      program.limits.enter(lexer.peek());
      angles.add(real());
    } while (lexer.skip(","));
    angles.forEach(angle -> program.limits.leave());
    lexer.expect(")");
    return angles;
  }

  /** Reads the width that may follow a type's name. */
  Scope.Type type(Token name) {
    if (!TYPES.contains(name.text())) {
      throw lexer.problem(
          name,
          "the type "
              + name.described()
              + " is not supported; use bit, bool, int, uint, float, angle or duration");
    }
    long width = size(0);
    if (width > WIDEST_TYPE) {
      throw lexer.problem(
          name, "a program may have from 1 to " + WIDEST_TYPE + " bits; change this size");
    }
    return new Scope.Type(name, (int) width);
  }

  /** A size in square brackets, if there is one. */
  long size(long otherwise) {
    if (!lexer.skip("[")) {
      return otherwise;
    }
    Token at = lexer.peek();
    long size = whole();
    if (size < 1) {
      throw lexer.problem(at, "a size is at least 1; leave out what is empty");
    }
    lexer.expect("]");
    return size;
  }

  private Value binary(int weakest, Wanted wanted) {
    Value left = unary(wanted);
    while (lexer.peek().kind() == Kind.SYMBOL) {
      Token at = lexer.peek();
      String operator =
          wanted == Wanted.REAL && program.versionTwo && at.is("^") ? "**" : at.text();
      int strength = strength(operator);
      if (strength <= weakest) {
        break;
      }
      lexer.take();
      Token second = lexer.peek();
      program.limits.enter(at);
      Value right = binary(strength == POWER ? POWER - 1 : strength, wanted);
      program.limits.leave();
      if (operator.equals("==") || operator.equals("!=")) {
        requireReachable(left, right, second);
      }
      left = arithmetic.binary(operator, left, right, wanted == Wanted.WHOLE, at);
    }
    return left;
  }

  private static int strength(String operator) {
    return switch (operator) {
      case "||" -> 1;
      case "&&" -> 2;
      case "|" -> 3;
      case "^" -> 4;
      case "&" -> 5;
      case "==", "!=" -> 6;
      case "<", "<=", ">", ">=" -> 7;
      case "<<", ">>" -> 8;
      case "+", "-" -> 9;
      case "*", "/", "%" -> 10;
      case "**" -> POWER;
      default -> 0;
    };
  }

  // Usually a binary number that was written without its 0b.
  private void requireReachable(Value left, Value right, Token at) {
    if (left instanceof Bits tested
        && right instanceof Whole value
        && at.kind() == Kind.NUMBER
        && BigInteger.valueOf(value.number()).bitLength() > tested.bits().size()) {
      throw lexer.problem(
          at,
          "the %s tested bits can never equal %s; correct the value"
              .formatted(tested.bits().size(), value.number()));
    }
  }

  private Value unary(Wanted wanted) {
    Token token = lexer.take();
    if (token.kind() == Kind.NUMBER) {
      return number(token);
    }
    program.limits.enter(token);
    Value value;
    if (token.kind() == Kind.NAME) {
      value = named(token, wanted);
    } else if (token.is("-") || token.is("+") || token.is("!") || token.is("~")) {
      value = arithmetic.unary(token, binary(POWER - 1, wanted));
    } else if (token.is("(")) {
      value = binary(0, wanted);
      lexer.expect(")");
    } else if (token.kind() == Kind.STRING && token.text().matches("[01][01_]*")) {
      String digits = token.text().replace("_", "");
      value = constantBits(new BigInteger(digits, 2), digits.length());
    } else {
      lexer.putBack(token);
      throw lexer.expected("a value");
    }
    program.limits.leave();
    return value;
  }

  private Value number(Token token) {
    Value number = literal(token);
    if (lexer.peek().kind() != Kind.NAME) {
      return number;
    }
    Double scale = Units.NANOS_PER_UNIT.get(lexer.peek().text());
    if (scale == null && !lexer.peek().is("dt")) {
      return number;
    }
    lexer.take();
    double length = arithmetic.real(number, token);
    return scale == null
        ? new Value.Time(length, Delay.Unit.DT)
        : new Value.Time(length * scale, Delay.Unit.NS);
  }

  private Value literal(Token token) {
    String text = token.text();
    int radix =
        switch (text.length() > 1 ? text.charAt(1) : ' ') {
          case 'b', 'B' -> 2;
          case 'o' -> 8;
          case 'x', 'X' -> 16;
          default -> 10;
        };
    try {
      if (radix == 10 && (text.indexOf('.') & text.indexOf('e') & text.indexOf('E')) >= 0) {
        double number = Double.parseDouble(text);
        if (Double.isFinite(number)) {
          return new Real(number);
        }
        throw new NumberFormatException();
      }
      if (radix == 10 && text.length() < 19) {
        return new Whole(Long.parseLong(text));
      }
      BigInteger whole =
          new BigInteger(radix == 10 ? text : text.substring(2).replace("_", ""), radix);
      return whole.bitLength() < Long.SIZE
          ? new Whole(whole.longValue())
          : constantBits(whole, whole.bitLength());
    } catch (NumberFormatException e) {
      lexer.putBack(token);
      throw lexer.expected("a number");
    }
  }

  private static Bits constantBits(BigInteger value, int width) {
    return new Bits(
        IntStream.range(0, width)
            .mapToObj(place -> BitFunction.constant(value.testBit(place)))
            .toList(),
        false);
  }

  private Value named(Token name, Wanted wanted) {
    Scope.Symbol symbol = program.scope.find(name.text());
    if (symbol instanceof Scope.BitRegister register) {
      return read(indices.select(name, register.members()), name);
    }
    if (symbol instanceof Scope.Variable variable) {
      return valueOf(variable, name);
    }
    Value constant = CONSTANTS.get(name.text());
    if (constant != null) {
      return constant;
    }
    // Stim declares its record as rec, but tests it as ms.
    if (name.is("ms") && program.scope.find("rec") instanceof Scope.BitRegister record) {
      return read(indices.select(name, record.members()), name);
    }
    return calls.apply(name).orElseGet(() -> builtIn(name, wanted));
  }

  Bits read(List<Integer> bits, Token at) {
    if (bits.size() == 1) {
      return Bits.of(program.bits.read(bits.get(0)));
    }
    program.limits.spend(4 * ReadingLimits.KEPT_NUMBER_COST * bits.size(), at);
    return new Bits(bits.stream().map(program.bits::read).toList(), false);
  }

  Value valueOf(Scope.Variable variable, Token name) {
    Value value = variable.value();
    if (value == null) {
      throw lexer.problem(
          name,
          name.described()
              + " has no value; bind the circuit's parameters before exporting it, or declare it"
              + " as a const");
    }
    if (!lexer.peek().is("[")) {
      return value;
    }
    int width = variable.type().width();
    Bits bits = arithmetic.onBits().resized(value, width == 0 ? Long.SIZE : width, false, name);
    return new Bits(
        indices.select(name, new IndexRange(0, 1, bits.bits().size())).stream()
            .map(bits.bits()::get)
            .toList(),
        false);
  }

  private Value builtIn(Token name, Wanted wanted) {
    if (name.is("durationof")) {
      new BlockRecorder(program).skipBrackets();
      return new Value.Stretch();
    }
    DoubleUnaryOperator function = Arithmetic.FUNCTIONS.get(name.text());
    boolean pair = name.is("mod") || name.is("pow");
    if (function == null && !pair && !name.is("popcount") && !TYPES.contains(name.text())) {
      throw lexer.problem(
          name,
          name.described()
              + " is no bit register, variable or function; declare it first, as in 'bit[2] c;' or"
              + " 'const float a = pi/2;'");
    }
    Optional<Scope.Type> cast =
        Optional.of(name).filter(word -> TYPES.contains(word.text())).map(this::type);
    lexer.expect("(");
    Value value;
    if (cast.isPresent()) {
      value = ofType(cast.get());
    } else if (function != null) {
      value = arithmetic.function(name, function, real());
    } else if (pair) {
      Value first = binary(0, wanted);
      lexer.expect(",");
      value = arithmetic.binary(name.is("mod") ? "%" : "**", first, binary(0, wanted), false, name);
    } else {
      value = new Whole(0);
      for (BitFunction bit : arithmetic.onBits().bits(integral(), name).bits()) {
        value = arithmetic.binary("+", value, Bits.of(bit), true, name);
      }
    }
    lexer.expect(")");
    return value;
  }
}
