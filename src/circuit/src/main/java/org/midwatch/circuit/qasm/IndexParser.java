package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Reads what picks members of a register: an index, an inclusive range or a set. */
final class IndexParser {
  private final ProgramState program;
  private final Lexer lexer;
  private final LongSupplier whole;

  IndexParser(ProgramState program, LongSupplier whole) {
    this.program = program;
    this.whole = whole;
    lexer = program.lexer;
  }

  /** Reads what follows a register's name, which is nothing for the whole of it. */
  List<Integer> select(Token name, List<Integer> members) {
    List<Integer> chosen = members;
    while (lexer.skip("[")) {
      chosen = inBrackets(name, chosen);
    }
    return chosen;
  }

  private List<Integer> inBrackets(Token name, List<Integer> members) {
    Token at = lexer.take();
    int plain = at.kind() == Kind.NUMBER ? plainIndex(at.text()) : -1;
    if (plain >= 0 && lexer.skip("]")) {
      return List.of(members.get(within(plain, members, name, at)));
    }
    lexer.putBack(at);
    program.limits.enter(at);
    List<Integer> chosen = new ArrayList<>();
    if (lexer.skip("{")) {
      do {
        program.limits.spend(1, at);
        chosen.add(members.get(within(whole.getAsLong(), members, name, at)));
      } while (lexer.skip(","));
      lexer.expect("}");
    } else {
      List<Integer> range = range(name, members, at);
      program.limits.spend(range.size(), at);
      range.forEach(index -> chosen.add(members.get(index)));
    }
    program.limits.leave();
    lexer.expect("]");
    return chosen;
  }

  private List<Integer> range(Token name, List<Integer> members, Token at) {
    boolean open = lexer.peek().is(":");
    int first = open ? 0 : within(whole.getAsLong(), members, name, at);
    if (!lexer.skip(":")) {
      return List.of(first);
    }
    long step = 1;
    long end = lexer.peek().is("]") ? -1 : whole.getAsLong();
    if (lexer.skip(":")) {
      step = end;
      first = open && step < 0 ? members.size() - 1 : first;
      end = lexer.peek().is("]") ? (step < 0 ? 0 : -1) : whole.getAsLong();
    }
    long span = (long) within(end, members, name, at) - first;
    if (step == 0 || (span != 0 && (span < 0) != (step < 0))) {
      throw lexer.problem(at, "the range is empty; write it as first:last or first:step:last");
    }
    int size = (int) (span / step) + 1;

    return new IndexRange(first, size == 1 ? 1 : (int) step, size);
  }

  private int within(long index, List<Integer> members, Token name, Token at) {
    if (index < -members.size() || index >= members.size()) {
      throw lexer.problem(
          at, "the index is outside " + name.described() + "; use 0 to " + (members.size() - 1));
    }
    return (int) (index < 0 ? index + members.size() : index);
  }

  // Nearly every index is a short run of digits, which need not go through an expression.
  static int plainIndex(String digits) {
    int index = digits.isEmpty() ? -1 : 0;
    for (int place = 0; place < digits.length(); place++) {
      char digit = digits.charAt(place);
      if (digit < '0' || digit > '9' || place == 9) {
        return -1;
      }
      index = 10 * index + (digit - '0');
    }
    return index;
  }
}
