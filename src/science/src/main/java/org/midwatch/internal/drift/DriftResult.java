package org.midwatch.internal.drift;

import java.util.List;
import java.util.Optional;

/**
 * What one night showed.
 *
 * @param marks one for each observation, in their order; empty while it has no baseline
 */
public record DriftResult(List<Change> changes, List<Optional<Mark>> marks) {
  /** Something that happened to a shift. */
  public record Change(Event event, Shift shift) {}

  /** What can happen to a shift. */
  public enum Event {
    OPENED,
    /** More sites turned out to be part of a device's shift. */
    WIDENED,
    /** The rate has doubled again since it was last reported. */
    WORSENED,
    RECOVERED,
    /** An improvement has lasted, and is now the baseline. */
    SETTLED
  }

  /**
   * Where a value was expected, in the metric's own units.
   *
   * @param odd whether it was far worse than that, though no shift is open on its site
   */
  public record Mark(double centre, double low, double high, boolean odd) {}
}
