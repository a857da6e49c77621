package org.midwatch.app.internal.store;

import java.time.Instant;
import java.util.Optional;
import org.midwatch.science.drift.Observation;
import org.midwatch.science.drift.Verdict;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;

/**
 * One run's value of one learnable metric.
 *
 * @param mark where it was expected; empty while there is no baseline
 */
public record Reading(
    Observation seen, String meaning, String run, Instant time, Optional<Verdict.Mark> mark) {
  public boolean isOdd() {
    return mark.filter(Verdict.Mark::odd).isPresent();
  }

  public Metric metric() {
    return new Metric(
        seen.metric(), meaning, new Finding.Estimate(seen.value(), seen.standardError()));
  }
}
