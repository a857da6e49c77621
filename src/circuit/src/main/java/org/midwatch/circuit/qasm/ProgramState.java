package org.midwatch.circuit.qasm;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.Lexer.Token;

/** What the parsers of one program share. */
final class ProgramState {
  private static final int MOST_NOTES = 20;

  final Lexer lexer;
  final ReadingLimits limits;
  final ParsedLineCache known = new ParsedLineCache();
  final Scope global = new Scope(null);
  final ClassicalBits bits;
  final OperationEmitter out;
  Scope scope = global;
  boolean versionTwo;

  private final QasmReader.Listener listener;
  private final Set<String> noted = new HashSet<>();

  ProgramState(Lexer lexer, QasmReader.Listener listener) {
    this.lexer = lexer;
    this.listener = listener;
    limits = new ReadingLimits(lexer);
    bits = new ClassicalBits(lexer, limits, known);
    out = new OperationEmitter(lexer, limits, known, listener, this::note);
  }

  InputException problem(Token at, String causeAndCure) {
    return lexer.problem(at, causeAndCure);
  }

  /** Passes a note on, unless the same one has been made before. */
  void note(Token at, String text) {
    if (noted.size() <= MOST_NOTES && noted.add(text)) {
      listener.note(
          lexer.place(at.line(), at.column())
              + ": "
              + (noted.size() > MOST_NOTES ? "from here on, more is not used as written" : text));
    }
  }

  void unscheduled(Token at, String causeAndCure) {
    if (noted.add(causeAndCure)) {
      listener.unscheduled(lexer.place(at.line(), at.column()), causeAndCure);
    }
  }

  void declare(Token name, Scope.Symbol symbol) {
    if (!scope.declare(name.text(), symbol)) {
      throw problem(name, name.described() + " is declared twice; rename one");
    }
    limits.name(1, name);
    if (scope == global) {
      known.forget();
    }
  }

  /** Reads a block that has names of its own, and sees those of {@code outer}. */
  <T> T inScope(Scope outer, Token at, Supplier<T> reader) {
    Scope before = scope;
    limits.enter(at);
    scope = new Scope(outer);
    T result = reader.get();
    limits.name(-scope.size(), at);
    scope = before;
    limits.leave();
    return result;
  }
}
