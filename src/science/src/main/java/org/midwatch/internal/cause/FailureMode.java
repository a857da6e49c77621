package org.midwatch.internal.cause;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The physics that a metric speaks of, by the names that the protocols share. Where a change shows
 * in several ways, the first here describes it.
 */
public enum FailureMode {
  LEAKAGE("leakage|persistence"),
  /** No error of a gate looks like one, so it belongs to the measured qubit alone. */
  MISREPORT("error:I*11|misreport_\\w+|measurement_error"),
  /** Errors on the unmeasured qubits of a gadget. A fidelity xy = 00 sees no other. */
  SPECTATOR("spectator_error|(error|fidelity):I*[XYZ][IXYZ]*00"),
  CROSSTALK("crosstalk_error"),
  PHASE("phase"),
  DECAY("decay"),
  /** Of a qubit that is measured alone, just before or after. */
  FLIP("fidelity:11|flip_\\w+"),
  ASYMMETRY("asymmetry"),
  /** A spectator loses coherence, while the errors that spoil a round stay as they were. */
  DEPHASING("(?!)"),
  UNSPECIFIED(".*");

  private final Pattern names;

  FailureMode(String names) {
    this.names = Pattern.compile(names, Pattern.DOTALL);
  }

  public static FailureMode of(String metric) {
    return Stream.of(values())
        .filter(mode -> mode.describes(metric))
        .findFirst()
        .orElse(UNSPECIFIED);
  }

  boolean describes(String metric) {
    return names.matcher(metric).matches();
  }
}
