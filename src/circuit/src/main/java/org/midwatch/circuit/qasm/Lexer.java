package org.midwatch.circuit.qasm;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.input.InputException;

/** Cuts a stream of OpenQASM into tokens, and plays back those of loops and subroutines. */
final class Lexer {
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    /** What follows the word, to the end of its line. */
    PRAGMA,
    /** What follows the at sign, to the end of its line. */
    ANNOTATION,
    END
  }

  record Token(Kind kind, String text, int line, int column) {
    boolean is(String expected) {
      // Most tests fail, and the lengths and first characters show that soonest.
      return text.length() == expected.length()
          && text.charAt(0) == expected.charAt(0)
          && (text.length() == 1 || text.equals(expected))
          && (kind == Kind.SYMBOL || kind == Kind.NAME || kind == Kind.NUMBER);
    }

    String described() {
      return switch (kind) {
        case END -> text.isEmpty() ? "the end of the file" : text;
        case PRAGMA -> "a pragma";
        case ANNOTATION -> "an annotation";
        default -> "'" + text + "'";
      };
    }
  }

  private static final int END_OF_INPUT = -1;
  private static final int LONGEST_TOKEN = 256;
  private static final int LONGEST_PRAGMA = 500_000;
  private static final char MINUS_SIGN = 0x2212;
  private static final Set<String> TWO_CHARACTER_SYMBOLS =
      Set.of("-> == != <= >= && || ** << >> ++ += -= *= /= %= &= |= ^=".split(" "));
  private static final String[] ASCII =
      IntStream.range(0, 128)
          .mapToObj(code -> Character.toString(code).intern())
          .toArray(String[]::new);

  private final String sourceName;
  private final Reader source;
  private final char[] buffer = new char[4096];
  private final char[] spelling = new char[LONGEST_TOKEN];
  private int spelt;
  private int buffered;
  private int position;
  private int current;
  private int line = 1;
  private int column;
  private @Nullable Token next;
  private @Nullable Token afterNext;
  private boolean atStatement = true;
  private @Nullable Iterator<Token> playing;
  private Token endOfPlaying = new Token(Kind.END, "", 0, 0);

  Lexer(String sourceName, Reader source) {
    this.sourceName = sourceName;
    this.source = source;
    advance();
  }

  /** For a piece of a line, whose places are given as those of the whole. */
  Lexer within(Token whole) {
    Lexer part = new Lexer(sourceName, new StringReader(whole.text()));
    part.line = whole.line();
    return part;
  }

  Token peek() {
    if (next == null) {
      if (afterNext != null) {
        next = afterNext;
        afterNext = null;
      } else if (playing == null) {
        next = scan();
      } else {
        next = playing.hasNext() ? playing.next() : endOfPlaying;
      }
    }
    return next;
  }

  /** Undoes the last {@link #take}. */
  void putBack(Token taken) {
    afterNext = next;
    next = taken;
  }

  /** Lets a reader take these tokens in place of the stream's, which then goes on where it was. */
  <T> T play(List<Token> tokens, Supplier<T> reader) {
    Token waiting = next;
    Iterator<Token> outer = playing;
    Token outerEnd = endOfPlaying;
    Token last = tokens.get(tokens.size() - 1);
    next = null;
    playing = tokens.iterator();
    endOfPlaying = new Token(Kind.END, "the end of the block", last.line(), last.column());
    T result = reader.get();
    next = waiting;
    afterNext = null;
    playing = outer;
    endOfPlaying = outerEnd;
    return result;
  }

  Token take() {
    Token taken = peek();
    next = null;
    return taken;
  }

  boolean skip(String text) {
    boolean present = peek().is(text);
    if (present) {
      take();
    }
    return present;
  }

  void expect(String text) {
    if (!skip(text)) {
      throw expected("'" + text + "'");
    }
  }

  Token name() {
    if (peek().kind() != Kind.NAME) {
      throw expected("a name");
    }
    return take();
  }

  int wholeNumber() {
    String digits = peek().text();
    if (peek().kind() != Kind.NUMBER || digits.length() > 9) {
      throw expected("a whole number of at most 9 digits");
    }
    try {
      int number = Integer.parseInt(digits);
      take();
      return number;
    } catch (NumberFormatException e) {
      throw expected("a whole number");
    }
  }

  InputException expected(String what) {
    return problem(
        peek(),
        "expected " + what + " but found " + peek().described() + "; correct the statement");
  }

  InputException problem(Token at, String causeAndCure) {
    return problem(at.line(), at.column(), causeAndCure);
  }

  InputException problem(int atLine, int atColumn, String causeAndCure) {
    return new InputException(place(atLine, atColumn), causeAndCure);
  }

  String place(int atLine, int atColumn) {
    return sourceName + ":" + atLine + ":" + atColumn;
  }

  /** The whole of the next line, unread; null if part of it is read, or it is not all at hand. */
  @Nullable String nextLine() {
    if (next != null || afterNext != null || current != '\n') {
      return null;
    }
    for (int end = position; end < buffered; end++) {
      if (buffer[end] == '\n') {
        // What an 'if' means depends on whether an 'else' follows it.
        boolean test = buffer[position] == 'i' && buffer[position + 1] == 'f';
        return test && !beginsOtherThanElse(end + 1)
            ? null
            : new String(buffer, position, end - position);
      }
    }
    return null;
  }

  /** Whether the line ends here, and the next is seen to be no 'else' without being read. */
  boolean endsWithoutElse() {
    return playing == null
        && next == null
        && afterNext == null
        && current == '\n'
        && beginsOtherThanElse(position);
  }

  private boolean beginsOtherThanElse(int start) {
    return start < buffered && buffer[start] != 'e' && Character.isLetter(buffer[start]);
  }

  /** Passes over what {@link #nextLine} gave. */
  void skipLine(String text) {
    line++;
    column = text.length() + 1;
    position += column;
  }

  int line() {
    return line;
  }

  /** Whether all of this line has been taken, and nothing after it has been looked at. */
  boolean endsLine(int number) {
    return next == null && current == '\n' && line == number;
  }

  private Token scan() {
    while (true) {
      while (Character.isWhitespace(current)) {
        advance();
      }
      int startLine = line;
      int startColumn = column;
      int first = current == MINUS_SIGN ? '-' : current;
      if (first == END_OF_INPUT) {
        return new Token(Kind.END, "", startLine, startColumn);
      }
      spelt = 0;
      keep();
      if (first == '/' && (current == '/' || current == '*')) {
        skipComment(startLine, startColumn);
        continue;
      }
      Kind kind = scanRest(first);
      String text =
          spelt == 1 && first < ASCII.length && kind != Kind.STRING
              ? ASCII[first]
              : new String(spelling, 0, spelt);
      if (atStatement
          && (first == '#' || first == '@' || (first == 'p' && text.equals("pragma")))) {
        return restOfLine(first, startLine, startColumn);
      }
      atStatement = first == ';' || first == '{' || first == '}';
      return new Token(kind, text, startLine, startColumn);
    }
  }

  private Token restOfLine(int first, int startLine, int startColumn) {
    StringBuilder rest = new StringBuilder();
    for (; current != '\n' && current != END_OF_INPUT; advance()) {
      if (rest.append((char) current).length() > LONGEST_PRAGMA) {
        throw problem(
            startLine,
            startColumn,
            "the line is longer than " + LONGEST_PRAGMA + " characters; shorten it");
      }
    }
    String text = rest.toString().strip();
    if (first == '#' && !text.startsWith("pragma")) {
      throw problem(
          startLine,
          startColumn,
          "in OpenQASM only '#pragma' begins with '#'; begin a comment with //");
    }
    return new Token(
        first == '@' ? Kind.ANNOTATION : Kind.PRAGMA,
        first == '#' ? text.substring("pragma".length()).strip() : text,
        startLine,
        startColumn);
  }

  private Kind scanRest(int first) {
    if (Character.isLetter(first) || first == '_') {
      while (Character.isLetterOrDigit(current) || current == '_') {
        keep();
      }
      return Kind.NAME;
    }
    if (isDigit(first) || (first == '.' && isDigit(current))) {
      scanNumber(first);
      return Kind.NUMBER;
    }
    // A word processor or a mail program curls the quotes.
    if (first == '"' || first == '\'' || first == '“' || first == '‘') {
      spelt = 0;
      int last = first == '“' ? '”' : first == '‘' ? '’' : first;
      while (current != last) {
        if (current == '\n' || current == END_OF_INPUT) {
          throw problem(line, column, "the quoted text does not end; close it on the same line");
        }
        keep();
      }
      advance();
      return Kind.STRING;
    }
    if ((current == first || current == '>' || current == '=')
        && TWO_CHARACTER_SYMBOLS.contains("" + (char) first + (char) current)) {
      keep();
    }
    return Kind.SYMBOL;
  }

  private void scanNumber(int first) {
    if (first == '0' && "bBoxX".indexOf(current) >= 0) {
      keep();
      while (Character.digit(current, 16) >= 0 || current == '_') {
        keep();
      }
      return;
    }
    while (isDigit(current) || current == '.' || current == '_') {
      if (current == '_') {
        advance();
      } else {
        keep();
      }
    }
    if (current == 'e' || current == 'E') {
      keep();
      if (current == '+' || current == '-') {
        keep();
      }
      while (isDigit(current)) {
        keep();
      }
    }
  }

  private void skipComment(int startLine, int startColumn) {
    if (current == '/') {
      while (current != '\n' && current != END_OF_INPUT) {
        advance();
      }
      return;
    }
    advance();
    for (int previous = 0; previous != '*' || current != '/'; advance()) {
      if (current == END_OF_INPUT) {
        throw problem(startLine, startColumn, "the comment does not end; close it with */");
      }
      previous = current;
    }
    advance();
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private void keep() {
    if (spelt == LONGEST_TOKEN) {
      throw problem(
          line,
          column,
          "a name or number is longer than " + LONGEST_TOKEN + " characters; shorten it");
    }
    spelling[spelt++] = (char) current;
    advance();
  }

  private void advance() {
    if (current == '\n') {
      line++;
      column = 0;
    }
    column++;
    if (position == buffered) {
      try {
        buffered = Math.max(0, source.read(buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      position = 0;
    }
    current = position < buffered ? buffer[position++] : END_OF_INPUT;
  }
}
