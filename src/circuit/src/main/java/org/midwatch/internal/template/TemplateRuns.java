package org.midwatch.internal.template;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.midwatch.circuit.provider.Program;

/** Finds the neighbours in a batch that share a template. */
public final class TemplateRuns {
  private TemplateRuns() {}

  /** The items in their order, cut wherever the template changes. One without any stands alone. */
  public static <T> List<List<T>> of(List<T> items, Function<T, Program> programOf) {
    List<List<T>> runs = new ArrayList<>();
    Optional<Long> previous = Optional.empty();
    for (T item : items) {
      Optional<Long> key = programOf.apply(item).row().map(row -> row.template().key());
      if (key.isEmpty() || !key.equals(previous)) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(item);
      previous = key;
    }
    return runs;
  }
}
