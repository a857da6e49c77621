package org.midwatch.science.internal.engines.errormodels;

/** The attenuation -ln(1 - 2p) of an event of chance p. Those of events that merge add up. */
public final class Attenuation {
  /** Keeps an event of chance one half or more finite. */
  private static final double HIGHEST_PROBABILITY = 0.5 - 1e-9;

  private Attenuation() {}

  public static double of(double probability) {
    return -Math.log1p(-2 * Math.min(probability, HIGHEST_PROBABILITY));
  }

  public static double toProbability(double attenuation) {
    return -Math.expm1(-attenuation) / 2;
  }
}
