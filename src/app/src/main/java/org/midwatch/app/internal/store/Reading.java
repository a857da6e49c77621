package org.midwatch.app.internal.store;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;
import org.midwatch.science.result.Metric;

/**
 * One run's value of one learnable metric.
 *
 * @param mark where it was expected; empty while there is no baseline
 */
public record Reading(
    Observation seen,
    String meaning,
    String title,
    String run,
    Instant time,
    Optional<DriftResult.Mark> mark) {
  public boolean isOdd() {
    return mark.filter(DriftResult.Mark::odd).isPresent();
  }

  /** A part of the mark. */
  public OptionalDouble expected(ToDoubleFunction<DriftResult.Mark> part) {
    return mark.stream().mapToDouble(part).findFirst();
  }

  public Metric metric() {
    return new Metric(seen.metric(), meaning, seen.estimate(), seen.type(), title);
  }

  public Reading marked(Optional<DriftResult.Mark> verdict) {
    return new Reading(seen, meaning, title, run, time, verdict);
  }
}
