package org.midwatch.app.internal.records;

import java.time.Instant;
import java.util.List;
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
    Observation observation,
    String meaning,
    String title,
    String run,
    Instant time,
    Optional<DriftResult.Mark> mark) {
  public String site() {
    return observation.site();
  }

  /** The site and the metric's name, which identify its series within a history. */
  public List<String> key() {
    return List.of(site(), observation.metric());
  }

  public boolean isOdd() {
    return mark.filter(DriftResult.Mark::odd).isPresent();
  }

  /** A part of the mark. */
  public OptionalDouble expected(ToDoubleFunction<DriftResult.Mark> part) {
    return mark.stream().mapToDouble(part).findFirst();
  }

  public Metric metric() {
    return new Metric(
        observation.metric(), meaning, observation.estimate(), observation.type(), title);
  }

  public Reading marked(Optional<DriftResult.Mark> newMark) {
    return new Reading(observation, meaning, title, run, time, newMark);
  }
}
