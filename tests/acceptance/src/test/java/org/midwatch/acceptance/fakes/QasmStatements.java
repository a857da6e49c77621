package org.midwatch.acceptance.fakes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts OpenQASM into statements, so that the fakes check programs without the product's parser. */
final class QasmStatements {
  static final Pattern IF =
      Pattern.compile("if\\s*\\((.*?)\\)\\s*(?:\\{(.*)}|(.*))", Pattern.DOTALL);
  static final Pattern DEFINITION = Pattern.compile("gate\\s+(\\w+).*}", Pattern.DOTALL);
  static final Pattern INCLUDE = Pattern.compile("include\\s*\"(.*)\"");
  static final Pattern DECLARATION = Pattern.compile("(qubit|bit)\\s*\\[(\\d+)]\\s*(\\w+)");
  static final Pattern ASSIGNED_MEASURE =
      Pattern.compile("(?<bit>\\S+)\\s*=\\s*measure\\s+(?<qubit>\\S+)");
  static final Pattern ARROW_MEASURE =
      Pattern.compile("measure\\s+(?<qubit>\\S+)\\s*->\\s*(?<bit>\\S+)");
  static final Pattern ELEMENT = Pattern.compile("(\\w+)\\[(\\d+)]");

  /** A name, its arguments in round brackets or its duration in square ones, and its operands. */
  static final Pattern INSTRUCTION =
      Pattern.compile("(\\w+)\\s*(?:\\((.*)\\)|\\[(.*?)])?\\s*(.*)", Pattern.DOTALL);

  private QasmStatements() {}

  /** The top-level statements, less their semicolons; a syntax error fails with the given code. */
  static List<String> of(String program, int code) {
    String text = program.replaceAll("//.*", "");
    List<String> statements = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
      if (depth == 0 && (letter == ';' || letter == '}')) {
        statements.add(text.substring(start, letter == ';' ? at : at + 1).strip());
        start = at + 1;
      }
    }
    FakeJobFailure.require(
        text.substring(start).isBlank(), code, "the last statement is not closed");
    return statements;
  }

  /** What a matched {@link #IF} guards. */
  static List<String> guarded(Matcher test, int code) {
    return test.group(2) == null ? List.of(test.group(3)) : of(test.group(2), code);
  }

  static List<String> commaSeparated(@Nullable String text) {
    return text == null || text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }
}
