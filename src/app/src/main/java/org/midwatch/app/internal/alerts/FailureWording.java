package org.midwatch.app.internal.alerts;

import org.midwatch.internal.cause.FailureMode;

/**
 * The words for one way of failing.
 *
 * @param predicate what follows a qubit or a coupler in a title; {@code %s} is "more", "less" or
 *     "too"
 * @param check what to check on a qubit that fails so
 */
record FailureWording(String predicate, String check) {
  static FailureWording of(FailureMode mode) {
    return switch (mode) {
      case LEAKAGE -> new FailureWording("leaks %s often", "readout power and frequency");
      case MISREPORT -> new FailureWording("misreads %s often", "readout calibration");
      case SPECTATOR -> new FailureWording("errs %s often", "T1, T2 and one-qubit gates");
      case CROSSTALK ->
          new FailureWording(
              "is disturbed %s often by measurements",
              "T2, and what reaches it of others' readout");
      case PHASE ->
          new FailureWording(
              "is turned %s by measurements",
              "frequency, and any rz that corrects for a neighbour's readout");
      case DECAY ->
          new FailureWording(
              "decays %s often while it is measured", "T1, with the readout on and off");
      case FLIP ->
          new FailureWording("flips %s often around its measurement", "T1 and readout power");
      case ASYMMETRY ->
          new FailureWording("misreads one state %s often", "discriminator's threshold");
      case DEPHASING -> new FailureWording("loses phase %s often", "T2 and decoupling");
      case UNSPECIFIED -> new FailureWording("errs %s often", "readout calibration, T1 and gates");
    };
  }
}
