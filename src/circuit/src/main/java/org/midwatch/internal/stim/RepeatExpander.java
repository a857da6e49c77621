package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.List;

/** Reads the instructions of a circuit or a model, and writes out its repeated blocks. */
final class RepeatExpander<T> {
  /** Gives the meaning of any instruction but REPEAT. */
  @FunctionalInterface
  interface Language<T> {
    T instruction(String name, List<Double> arguments, List<String> targets);

    /** Called where a block opens or closes. */
    default void blockBoundary() {}
  }

  private final StimScanner scanner;
  private final Language<T> language;
  private final List<T> expanded = new ArrayList<>();
  private long size;

  private RepeatExpander(StimScanner scanner, Language<T> language) {
    this.scanner = scanner;
    this.language = language;
  }

  /** A repeated instruction is one object, listed many times. */
  static <T> List<T> read(StimScanner scanner, Language<T> language) {
    RepeatExpander<T> expander = new RepeatExpander<>(scanner, language);
    if (expander.readUntilBrace(0)) {
      throw scanner.problem("this } closes no block; remove it, or add the REPEAT that it ends");
    }
    return expander.expanded;
  }

  private boolean readUntilBrace(int depth) {
    while (scanner.hasInstruction()) {
      if (scanner.accept('}')) {
        return true;
      }
      String name = scanner.name();
      List<Double> arguments = scanner.arguments();
      List<String> targets = scanner.targets();
      boolean opens = scanner.accept('{');
      if (name.equals("REPEAT")) {
        long count = targets.size() == 1 ? StimScanner.index(targets.get(0), "", "") : -1;
        if (!opens || count < 1 || !arguments.isEmpty()) {
          throw scanner.problem("REPEAT needs a count from 1 and a brace; write it as REPEAT 10 {");
        }
        repeat(count, depth + 1);
      } else if (opens) {
        throw scanner.problem("only REPEAT opens a block; remove the {");
      } else {
        grow(1L + targets.size(), scanner.line());
        expanded.add(language.instruction(name, arguments, targets));
      }
    }
    return false;
  }

  private void repeat(long count, int depth) {
    int line = scanner.line();
    if (depth > StimLimits.NESTING) {
      throw scanner.problem(
          StimLimits.exceeded(StimLimits.NESTING, "nested blocks") + "; write some of them out");
    }
    int start = expanded.size();
    long sizeBefore = size;
    language.blockBoundary();
    if (!readUntilBrace(depth)) {
      throw scanner.problem(
          line, "this REPEAT is never closed; add }, or copy the file again if it was cut");
    }
    language.blockBoundary();
    grow((size - sizeBefore) * (count - 1), line);
    List<T> body = List.copyOf(expanded.subList(start, expanded.size()));
    for (long pass = 1; pass < count && !body.isEmpty(); pass++) {
      expanded.addAll(body);
    }
  }

  private void grow(long more, int line) {
    size += more;
    if (size > StimLimits.EXPANSION) {
      throw scanner.problem(
          line,
          "written out, "
              + StimLimits.exceeded(StimLimits.EXPANSION, "instructions and targets")
              + "; use fewer rounds");
    }
  }
}
