package org.midwatch.circuit.provider;

/** A job costs {@code perJob} plus the cost of its programs. */
public record Pricing(Unit unit, double perJob) {
  public static final Pricing FREE = new Pricing(Unit.NONE, 0);

  /** What a vendor charges in. */
  public enum Unit {
    NONE,
    QPU_SECONDS,
    HQC
  }
}
