package org.midwatch.circuit.qasm;

import java.util.Locale;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Bounds the time, memory and stack that a short program can demand by repeating itself. */
final class ReadingLimits {
  static final int MOST_OPERATIONS = 2_000_000;
  // A step takes about as long as reading one token.
  static final long MOST_STEPS = 20_000_000;
  // In steps, so that the lists of qubits and bits that are held fit in a small heap.
  static final long KEPT_NUMBER_COST = 8;
  static final int MOST_KEPT_TOKENS = 500_000;
  static final int MOST_NAMES = 200_000;
  static final int DEEPEST = 200;

  private final Lexer lexer;
  private long steps;
  private int kept;
  private int names;
  private int depth;

  ReadingLimits(Lexer lexer) {
    this.lexer = lexer;
  }

  void spend(long more, Token at) {
    steps += more;
    if (steps > MOST_STEPS) {
      throw lexer.problem(
          at,
          "writing out the program's loops, subroutines and gates passes the limit of "
              + count(MOST_STEPS)
              + " steps; use fewer rounds, or split it");
    }
  }

  /** Counts tokens that are held for later, or no longer held if the number is negative. */
  void keep(int more, Token at) {
    kept += more;
    if (kept > MOST_KEPT_TOKENS) {
      throw lexer.problem(
          at,
          "the program's definitions and loops pass the limit of "
              + count(MOST_KEPT_TOKENS)
              + " words and signs; write them out");
    }
  }

  /** Counts names in the same way. */
  void name(int more, Token at) {
    names += more;
    if (names > MOST_NAMES) {
      throw lexer.problem(
          at, "the program passes the limit of " + count(MOST_NAMES) + " names; use registers");
    }
  }

  void enter(Token at) {
    if (++depth > DEEPEST) {
      throw lexer.problem(
          at,
          "more than " + DEEPEST + " terms, blocks or calls lie inside each other; simplify them");
    }
  }

  void leave() {
    depth--;
  }

  private static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
