package org.midwatch.circuit.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gathers the errors of independent parts of an input, so that a user sees them all at once. */
public final class Problems {
  private final Set<String> found = new LinkedHashSet<>();

  /** The part's result, or nothing if it was refused. */
  public <T> Optional<T> attempt(Supplier<T> part) {
    try {
      return Optional.of(part.get());
    } catch (InputException e) {
      add(e);
      return Optional.empty();
    }
  }

  /** The value of a key that may be left out; nothing if it was, or if it was refused. */
  public <T> Optional<T> optional(Section section, String key, Function<Setting, T> reader) {
    return section.find(key).flatMap(setting -> attempt(() -> reader.apply(setting)));
  }

  public void check(Runnable part) {
    try {
      part.run();
    } catch (InputException e) {
      add(e);
    }
  }

  public void add(InputException refusal) {
    found.addAll(refusal.problems());
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InputException(List.copyOf(found));
    }
  }
}
