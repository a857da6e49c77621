package org.midwatch.science.internal.engines.hiddenstates;

/** The probabilities that make a {@link MeasurementModel}, in the order in which they act. */
public enum ModelParameter {
  STARTS_AS_1,
  STARTS_LEAKED,
  FLIP_BEFORE_FROM_0,
  FLIP_BEFORE_FROM_1,
  MISREPORT_OF_0,
  MISREPORT_OF_1,
  LEAKED_READS_1,
  FLIP_AFTER_FROM_0,
  FLIP_AFTER_FROM_1,
  LEAKAGE_FROM_0,
  LEAKAGE_FROM_1,
  SEEPAGE,
  RETURNS_AS_1
}
