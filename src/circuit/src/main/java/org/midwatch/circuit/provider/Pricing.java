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

  /** The cost of a job whose programs cost this much. QPU time is charged in whole seconds. */
  public double ofJob(double programs) {
    return unit == Unit.QPU_SECONDS ? Math.ceil(perJob + programs) : perJob + programs;
  }
}
