package org.midwatch.app.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;

/** Independent pieces of work on every core. */
final class Parallel {
  private Parallel() {}

  /** The results in order. If input is refused, the first refusal is the one thrown. */
  static <T> List<T> map(int count, IntFunction<T> work) {
    ConcurrentSkipListMap<Integer, InputException> refusals = new ConcurrentSkipListMap<>();
    List<Optional<T>> results =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(
                index -> {
                  try {
                    return refusals.lowerKey(index) == null
                        ? Optional.of(work.apply(index))
                        : Optional.<T>empty();
                  } catch (InputException e) {
                    refusals.put(index, e);
                    return Optional.<T>empty();
                  }
                })
            .toList();
    if (!refusals.isEmpty()) {
      throw refusals.firstEntry().getValue();
    }
    return results.stream().map(Optional::orElseThrow).toList();
  }
}
