package org.midwatch.circuit.provider;

import java.time.Duration;

/**
 * How fast a provider may be called.
 *
 * @param firstWait the first pause between polls or attempts, which then doubles
 * @param listingDelay how long a new job may be absent from {@link Provider#find}
 * @param jobsInFlight how many jobs may be waiting at once
 */
public record Pace(
    int submissionsPerMinute,
    Duration firstWait,
    Duration longestWait,
    Duration listingDelay,
    int jobsInFlight) {
  /** For a provider that works inside this process. */
  public static final Pace IMMEDIATE =
      new Pace(Integer.MAX_VALUE, Duration.ofMillis(1), Duration.ofMillis(1), Duration.ZERO, 1);
}
