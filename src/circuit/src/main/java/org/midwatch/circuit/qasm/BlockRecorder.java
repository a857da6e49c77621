package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Takes the tokens of one piece of a program without acting on them, to be played or dropped. */
final class BlockRecorder {
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  private final ProgramState program;
  private final Lexer lexer;
  private final List<Token> tokens = new ArrayList<>();
  private boolean keeping = true;

  BlockRecorder(ProgramState program) {
    this.program = program;
    lexer = program.lexer;
  }

  /** A statement or a block. Its tokens count as kept until they are {@link #release}d. */
  List<Token> statement() {
    takeStatement();
    return tokens;
  }

  /** From an opening bracket to its partner. */
  List<Token> brackets() {
    takeBrackets();
    return tokens;
  }

  void release() {
    program.limits.keep(-tokens.size(), tokens.get(0));
  }

  void skipStatement() {
    keeping = false;
    takeStatement();
  }

  void skipBrackets() {
    keeping = false;
    takeBrackets();
  }

  void skipUntil(String text) {
    keeping = false;
    takeUntil(text);
  }

  /** Up to the end of the next block in braces. */
  void skipThroughBlock() {
    skipUntil("{");
    takeBrackets();
  }

  private void takeStatement() {
    while (lexer.peek().kind() == Kind.ANNOTATION) {
      take();
    }
    Token first = lexer.peek();
    program.limits.enter(first);
    if (first.is("{")) {
      takeBrackets();
    } else if (first.kind() == Kind.PRAGMA) {
      take();
    } else if (first.is("if") || first.is("while")) {
      take();
      takeBrackets();
      takeStatement();
      if (first.is("if") && lexer.peek().is("else")) {
        take();
        takeStatement();
      }
    } else if (first.is("for")) {
      takeUntil("in");
      take();
      if (lexer.peek().kind() == Kind.NAME) {
        take();
      } else {
        takeBrackets();
      }
      takeStatement();
    } else if (first.is("box") || first.is("switch")) {
      takeUntil("{");
      takeBrackets();
    } else {
      takeUntil(";");
      take();
    }
    program.limits.leave();
  }

  private void takeUntil(String text) {
    while (!lexer.peek().is(text)) {
      if (lexer.peek().kind() == Kind.END || isAmong(lexer.peek(), CLOSING)) {
        throw lexer.expected("'" + text + "'");
      }
      if (isAmong(lexer.peek(), OPENING)) {
        takeBrackets();
      } else {
        take();
      }
    }
  }

  private void takeBrackets() {
    Token first = lexer.peek();
    if (!isAmong(first, OPENING)) {
      throw lexer.expected("a bracket");
    }
    long open = 0;
    do {
      Token token = take();
      if (token.kind() == Kind.END) {
        throw lexer.problem(
            first, "this bracket is never closed; close it, or copy the file again if it was cut");
      }
      open += isAmong(token, OPENING) ? 1 : isAmong(token, CLOSING) ? -1 : 0;
    } while (open > 0);
  }

  private Token take() {
    Token token = lexer.take();
    if (keeping) {
      program.limits.keep(1, token);
      program.limits.spend(1 + token.text().length() / 8, token);
      tokens.add(token);
    }
    return token;
  }

  private static boolean isAmong(Token token, String brackets) {
    return token.kind() == Kind.SYMBOL && brackets.indexOf(token.text().charAt(0)) >= 0;
  }
}
