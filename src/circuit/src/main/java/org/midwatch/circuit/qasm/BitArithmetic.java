package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.circuit.qasm.Value.Bits;
import org.midwatch.circuit.qasm.Value.Whole;
import org.midwatch.internal.gates.BitFunction;

/** The operators on whole numbers, and on numbers that depend on outcomes. */
final class BitArithmetic {
  // In steps, for one operator on one pair of bits.
  private static final int BIT_COST = 4;

  private final ProgramState program;

  BitArithmetic(ProgramState program) {
    this.program = program;
  }

  static Value simplest(BitFunction truth) {
    return truth.is(true) || truth.is(false) ? new Whole(truth.is(true) ? 1 : 0) : Bits.of(truth);
  }

  long onWholes(String operator, long a, long b, Token at) {
    try {
      return switch (operator) {
        case "+" -> Math.addExact(a, b);
        case "-" -> Math.subtractExact(a, b);
        case "*" -> Math.multiplyExact(a, b);
        case "/" -> a / b;
        case "%" -> a % b;
        case "**" -> power(a, b);
        case "<<" -> Math.multiplyExact(a, power(2, b));
        case ">>" -> Math.floorDiv(a, power(2, b));
        case "&" -> a & b;
        case "|" -> a | b;
        case "^" -> a ^ b;
        case "&&" -> a != 0 && b != 0 ? 1 : 0;
        case "||" -> a != 0 || b != 0 ? 1 : 0;
        case "==" -> a == b ? 1 : 0;
        case "!=" -> a != b ? 1 : 0;
        case "<" -> a < b ? 1 : 0;
        case "<=" -> a <= b ? 1 : 0;
        case ">" -> a > b ? 1 : 0;
        default -> a >= b ? 1 : 0;
      };
    } catch (ArithmeticException e) {
      throw program.problem(
          at, "this divides by zero or gives a number beyond 64 bits; correct the expression");
    }
  }

  Value binary(String operator, Value left, Value right, Token at) {
    return switch (operator) {
      case "&&" -> simplest(and(truth(left, at), truth(right, at), at));
      case "||" -> simplest(or(truth(left, at), truth(right, at), at));
      case "==" -> simplest(equal(left, right, at));
      case "!=" -> simplest(equal(left, right, at).not());
      case "&", "|", "^" -> bitwise(operator, bits(left, at), bits(right, at), at);
      case "<<", ">>" ->
          left instanceof Bits bits && right instanceof Whole by && by.number() >= 0
              ? shifted(bits, operator.equals("<<") ? -by.number() : by.number(), at)
              : tabulated(operator, bits(left, at), bits(right, at), at);
      default -> tabulated(operator, bits(left, at), bits(right, at), at);
    };
  }

  /** Whether the value is other than zero. */
  BitFunction truth(Value value, Token at) {
    List<BitFunction> bits = bits(value, at).bits();
    BitFunction any = bits.get(0);
    for (int place = 1; place < bits.size(); place++) {
      any = or(any, bits.get(place), at);
    }
    return any;
  }

  /** The specification's examples compare {@code int[2](c)} with 3, so that matches as -1 does. */
  BitFunction equal(Value left, Value right, Token at) {
    Bits a = bits(left, at);
    Bits b = bits(right, at);
    if (left instanceof Whole && right instanceof Bits) {
      return equal(right, left, at);
    }
    if (left instanceof Bits && right instanceof Whole whole && whole.number() >= 0) {
      a = new Bits(a.bits(), false);
    }
    BitFunction all = BitFunction.constant(true);
    int width = Math.max(a.bits().size(), b.bits().size()) + (a.signed() == b.signed() ? 0 : 1);
    for (int place = 0; place < width; place++) {
      all = and(all, xor(bit(a, place), bit(b, place), at).not(), at);
    }
    return all;
  }

  BitFunction and(BitFunction a, BitFunction b, Token at) {
    return a.is(true) ? b : checked(a.and(b), a, b, at);
  }

  BitFunction or(BitFunction a, BitFunction b, Token at) {
    return checked(a.or(b), a, b, at);
  }

  /** With this many bits; with as many as it has if that is 0. */
  Bits resized(Value value, int width, boolean signed, Token at) {
    Bits bits = bits(value, at);
    int size = width == 0 ? bits.bits().size() : width;
    program.limits.spend(ReadingLimits.KEPT_NUMBER_COST * size, at);
    List<BitFunction> resized = new ArrayList<>();
    for (int place = 0; place < size; place++) {
      resized.add(bit(bits, place));
    }
    return new Bits(resized, signed && (width > 0 || bits.signed()));
  }

  long constant(Bits bits, Token at) {
    if (bits.bits().size() > Long.SIZE
        || !bits.bits().stream().allMatch(bit -> bit.is(true) || bit.is(false))) {
      throw program.problem(
          at,
          "this number depends on outcomes, but must be known before the circuit runs; test the"
              + " bits with 'if'");
    }
    return valueOf(bits, bit -> false);
  }

  Bits bits(Value value, Token at) {
    if (value instanceof Bits bits) {
      return bits;
    }
    if (!(value instanceof Whole whole)) {
      throw program.problem(
          at, "bits go only with other bits and whole numbers; test the bits with 'if'");
    }
    List<BitFunction> bits = new ArrayList<>();
    for (int place = 0; place < widthOf(whole.number(), whole.number() < 0); place++) {
      bits.add(BitFunction.constant((whole.number() >> place & 1) == 1));
    }
    return new Bits(bits, whole.number() < 0);
  }

  InputException tooInvolved(Token at) {
    return program.problem(
        at,
        "a test of over "
            + BitFunction.MOST_TABULATED
            + " bits must compare them with one value, or be a parity that guards Paulis; split"
            + " it");
  }

  private BitFunction xor(BitFunction a, BitFunction b, Token at) {
    program.limits.spend((long) a.bits().size() * b.bits().size() / 8, at);
    return checked(a.xor(b), a, b, at);
  }

  private BitFunction checked(
      Optional<BitFunction> result, BitFunction a, BitFunction b, Token at) {
    BitFunction function = result.orElseThrow(() -> tooInvolved(at));
    int read = a.bits().size() + b.bits().size();
    // Operators on single bits and constants need no table, and are most of a long program.
    if (read > 2) {
      boolean direct =
          a.bits().isEmpty()
              || b.bits().isEmpty()
              || (function.bits().size() == read && !(function instanceof BitFunction.TruthTable));
      program.limits.spend(
          direct ? BIT_COST + 2L * read : (long) read << Math.min(read, BitFunction.MOST_TABULATED),
          at);
    }
    return function;
  }

  private Bits bitwise(String operator, Bits a, Bits b, Token at) {
    List<BitFunction> bits = new ArrayList<>();
    for (int place = 0; place < Math.max(a.bits().size(), b.bits().size()); place++) {
      BitFunction left = bit(a, place);
      BitFunction right = bit(b, place);
      program.limits.spend(1, at);
      bits.add(
          switch (operator) {
            case "&" -> and(left, right, at);
            case "|" -> or(left, right, at);
            default -> xor(left, right, at);
          });
    }
    return new Bits(bits, a.signed() && b.signed());
  }

  private Bits shifted(Bits value, long down, Token at) {
    program.limits.spend(value.bits().size(), at);
    List<BitFunction> bits = new ArrayList<>();
    long by = Math.max(-value.bits().size(), Math.min(value.bits().size(), down));
    for (int place = 0; place < value.bits().size(); place++) {
      bits.add(place + by < 0 ? BitFunction.constant(false) : bit(value, (int) (place + by)));
    }
    return new Bits(bits, value.signed());
  }

  private Value tabulated(String operator, Bits a, Bits b, Token at) {
    List<Integer> read = BitFunction.bitsOf(Stream.concat(a.bits().stream(), b.bits().stream()));
    if (read.size() > BitFunction.MOST_TABULATED
        || Math.max(a.bits().size(), b.bits().size()) > Long.SIZE) {
      throw tooInvolved(at);
    }
    long rowsCost = (read.size() + 1L) << read.size();
    program.limits.spend(rowsCost * (a.bits().size() + b.bits().size()) / 8, at);
    long[] results = new long[1 << read.size()];
    Arrays.setAll(
        results,
        row -> {
          IntPredicate set = bit -> (row >> read.indexOf(bit) & 1) == 1;
          return onWholes(operator, valueOf(a, set), valueOf(b, set), at);
        });
    if (read.isEmpty()) {
      return new Whole(results[0]);
    }
    boolean signed = Arrays.stream(results).anyMatch(result -> result < 0);
    int width = Arrays.stream(results).mapToInt(result -> widthOf(result, signed)).max().orElse(1);
    program.limits.spend(rowsCost * width, at);
    List<BitFunction> bits = new ArrayList<>();
    for (int place = 0; place < width; place++) {
      long mask = 1L << place;
      bits.add(
          BitFunction.tabulate(read, set -> (results[row(read, set)] & mask) != 0).orElseThrow());
    }
    return new Bits(bits, signed);
  }

  private static int row(List<Integer> read, IntPredicate set) {
    int row = 0;
    for (int place = 0; place < read.size(); place++) {
      row |= set.test(read.get(place)) ? 1 << place : 0;
    }
    return row;
  }

  private static long valueOf(Bits bits, IntPredicate set) {
    long value = 0;
    int width = bits.bits().size();
    for (int place = 0; place < width; place++) {
      value |= bits.bits().get(place).holds(set) ? 1L << place : 0;
    }
    return bits.signed() ? value << (Long.SIZE - width) >> (Long.SIZE - width) : value;
  }

  private static BitFunction bit(Bits bits, int place) {
    int width = bits.bits().size();
    return place < width || bits.signed()
        ? bits.bits().get(Math.min(place, width - 1))
        : BitFunction.constant(false);
  }

  private static int widthOf(long number, boolean signed) {
    return Math.max(
        1, Long.SIZE - Long.numberOfLeadingZeros(number < 0 ? ~number : number) + (signed ? 1 : 0));
  }

  private static long power(long base, long exponent) {
    if (exponent < 0) {
      throw new ArithmeticException();
    }
    long result = 1;
    // Beyond this only the exponent's parity can matter, or the result is too large.
    for (long left = exponent > Long.SIZE ? Long.SIZE + exponent % 2 : exponent; left > 0; left--) {
      result = Math.multiplyExact(result, base);
    }
    return result;
  }
}
