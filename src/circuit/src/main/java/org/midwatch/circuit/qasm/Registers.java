package org.midwatch.circuit.qasm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.midwatch.circuit.qasm.Lexer.Token;

/**
 * The registers of one kind, qubits or bits, numbered through in the order of their declaration.
 */
final class Registers {
  private record Register(int start, int size) {}

  private final Lexer lexer;
  private final String kind;
  private final int limit;
  private final Map<String, Register> byName = new LinkedHashMap<>();
  private int count;

  Registers(Lexer lexer, String kind, int limit) {
    this.lexer = lexer;
    this.kind = kind;
    this.limit = limit;
  }

  int count() {
    return count;
  }

  boolean has(Token name) {
    return byName.containsKey(name.text());
  }

  List<Integer> declare(Token name, int size) {
    if (size < 1 || size > limit - count) {
      throw lexer.problem(
          name,
          "a program may have from 1 to "
              + limit
              + " "
              + kind
              + "s; change the size of "
              + name.described());
    }
    Register register = new Register(count, size);
    byName.put(name.text(), register);
    count += size;
    return members(register);
  }

  /**
   * Reads what follows a register's name: an index, an inclusive range, or nothing for the whole.
   */
  List<Integer> select(Token name) {
    Register register = byName.get(name.text());
    if (register == null) {
      throw lexer.problem(
          name,
          "%s is not a %s register; declare it first, as in '%s[2] %s;'"
              .formatted(name.described(), kind, kind, name.text()));
    }
    if (!lexer.skip("[")) {
      return members(register);
    }
    Token at = lexer.peek();
    int first = lexer.wholeNumber();
    int last = lexer.skip(":") ? lexer.wholeNumber() : first;
    lexer.expect("]");
    if (first > last || last >= register.size()) {
      throw lexer.problem(
          at, "the index is outside " + name.described() + "; use 0 to " + (register.size() - 1));
    }
    return first == last
        ? List.of(register.start() + first)
        : members(new Register(register.start() + first, last - first + 1));
  }

  private static List<Integer> members(Register register) {
    return IntStream.range(register.start(), register.start() + register.size()).boxed().toList();
  }
}
