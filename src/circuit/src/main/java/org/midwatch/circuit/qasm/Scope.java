package org.midwatch.circuit.qasm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.qasm.Lexer.Token;

/** The names that a block declares, in front of those of the blocks around it. */
final class Scope {
  /** What a name stands for. */
  sealed interface Symbol {}

  record QubitRegister(List<Integer> members) implements Symbol {}

  record BitRegister(List<Integer> members) implements Symbol {}

  /** A classical type. Its width is 0 if none is given. */
  record Type(Token name, int width) {
    boolean is(String expected) {
      return name.is(expected);
    }

    boolean isWhole() {
      return is("int") || is("uint") || is("bit");
    }
  }

  /** It has no value if it is an {@code input}, or has not been set yet. */
  record Variable(Type type, @Nullable Value value, boolean constant) implements Symbol {}

  private final @Nullable Scope outer;
  private final Map<String, Symbol> symbols = new HashMap<>();

  Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  @Nullable Symbol find(String name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Symbol symbol = scope.symbols.get(name);
      if (symbol != null) {
        return symbol;
      }
    }
    return null;
  }

  /** Whether the name is new to this block. */
  boolean declare(String name, Symbol symbol) {
    return symbols.putIfAbsent(name, symbol) == null;
  }

  void replace(String name, Symbol symbol) {
    if (symbols.replace(name, symbol) == null && outer != null) {
      outer.replace(name, symbol);
    }
  }

  int size() {
    return symbols.size();
  }
}
