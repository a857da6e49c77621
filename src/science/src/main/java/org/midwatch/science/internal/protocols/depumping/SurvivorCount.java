package org.midwatch.science.internal.protocols.depumping;

/** How many of an ion's shots read 0 after so many rounds of measurements. */
record SurvivorCount(int measurements, long shots, long survived) {
  double share() {
    return (double) survived / shots;
  }

  /** Binomial, and above 0 even if no shot should fail. */
  double variance(double expected) {
    return Math.max(expected * (1 - expected), 1.0 / shots) / shots;
  }

  SurvivorCount plus(SurvivorCount more) {
    return new SurvivorCount(measurements, shots + more.shots, survived + more.survived);
  }
}
