package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;

/** The syntax that circuits and models share: {@code NAME[tag](arguments) targets # comment}. */
final class StimScanner {
  private static final int LONGEST_QUOTE = 40;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  private final String source;
  private final String text;
  private int position;
  private int line = 1;

  StimScanner(String source, String text) {
    this.source = source;
    this.text = text;
  }

  static String place(String source, int line) {
    return source + ":" + line;
  }

  static String quote(String word) {
    String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }

  int line() {
    return line;
  }

  InputException problem(String causeAndCure) {
    return problem(line, causeAndCure);
  }

  InputException problem(int onLine, String causeAndCure) {
    return new InputException(place(source, onLine), causeAndCure);
  }

  /** Passes over blank lines and comments, and says whether anything is left. */
  boolean hasInstruction() {
    while (position < text.length()) {
      if (peek() == '#') {
        takeWhile(c -> true);
      } else if (Character.isWhitespace(peek())) {
        line += peek() == '\n' ? 1 : 0;
        position++;
      } else {
        return true;
      }
    }
    return false;
  }

  boolean accept(char expected) {
    boolean found = peek() == expected;
    position += found ? 1 : 0;
    return found;
  }

  /** The instruction's name in capitals. Its tag means nothing here, and is passed over. */
  String name() {
    String name = takeWhile(c -> c < 128 && (Character.isLetterOrDigit(c) || c == '_'));
    if (name.isEmpty()) {
      throw problem(
          quote(takeWhile(c -> true))
              + " is no instruction; start the line with a name, or with #");
    }
    if (accept('[')) {
      takeWhile(c -> c != ']');
      if (!accept(']')) {
        throw problem("the tag of " + quote(name) + " is not closed; add ] on the same line");
      }
    }
    return name.toUpperCase(Locale.ROOT);
  }

  List<Double> arguments() {
    if (!accept('(')) {
      return List.of();
    }
    List<Double> arguments = new ArrayList<>();
    do {
      String word = takeWhile(c -> c != ',' && c != ')').strip();
      // Stim reads an empty argument as zero.
      double value =
          word.isEmpty()
              ? 0
              : NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw problem(quote(word) + " is not a number; write arguments as in (0.01, 2e-3)");
      }
      arguments.add(value);
    } while (accept(','));
    if (!accept(')')) {
      throw problem("the arguments are not closed; add ), or copy the file again if it was cut");
    }
    return List.copyOf(arguments);
  }

  /** The words up to the line's end, a comment or a brace. A {@code *} is a word of its own. */
  List<String> targets() {
    List<String> words = new ArrayList<>();
    while (true) {
      boolean spaced = !takeWhile(StimScanner::isSpace).isEmpty();
      if (accept('*')) {
        words.add("*");
        continue;
      }
      String word = takeWhile(c -> !isSpace(c) && c != '#' && c != '{' && c != '*');
      if (word.isEmpty()) {
        return words;
      }
      if (!spaced && words.isEmpty()) {
        throw problem(quote(word) + " follows the instruction directly; put a space before it");
      }
      words.add(word);
    }
  }

  /** The whole number that a word holds after its prefix and before its suffix, or else -1. */
  static long index(String word, String prefix, String suffix) {
    int end = word.length() - suffix.length();
    if (end <= prefix.length() || !word.startsWith(prefix) || !word.endsWith(suffix)) {
      return -1;
    }
    long value = 0;
    for (int at = prefix.length(); at < end; at++) {
      char digit = word.charAt(at);
      if (digit < '0' || digit > '9') {
        return -1;
      }
      // What is larger passes every limit anyway.
      value = Math.min(value * 10 + digit - '0', Integer.MAX_VALUE);
    }
    return value;
  }

  int below(long index, int limit, String what) {
    if (index >= limit) {
      throw problem(StimLimits.exceeded(limit, what) + "; number them from 0, or use fewer");
    }
    return (int) index;
  }

  List<Double> coordinates(List<Double> arguments) {
    if (arguments.size() > StimLimits.COORDINATES) {
      throw problem(StimLimits.exceeded(StimLimits.COORDINATES, "coordinates") + "; use fewer");
    }
    return arguments;
  }

  private static boolean isSpace(int character) {
    return character == ' ' || character == '\t' || character == '\r';
  }

  private char peek() {
    return position < text.length() ? text.charAt(position) : '\n';
  }

  private String takeWhile(IntPredicate wanted) {
    int start = position;
    while (peek() != '\n' && wanted.test(peek())) {
      position++;
    }
    return text.substring(start, position);
  }
}
