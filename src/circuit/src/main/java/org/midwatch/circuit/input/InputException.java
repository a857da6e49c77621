package org.midwatch.circuit.input;

import java.util.List;

/** Input that a user can correct. Each problem is a complete line: place, cause and cure. */
public final class InputException extends RuntimeException {
  private final List<String> problems;

  public InputException(String place, String causeAndCure) {
    this(List.of(place + ": " + causeAndCure));
  }

  public InputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = List.copyOf(problems);
  }

  public List<String> problems() {
    return problems;
  }
}
