package org.midwatch.circuit.provider;

import java.util.OptionalDouble;

/**
 * Where a job stands.
 *
 * @param detail the vendor's reason and advice, or nothing
 * @param charged the vendor's final figure, once it is known
 */
public record JobStatus(State state, String detail, OptionalDouble charged) {
  /** A state that the provider does not know counts as {@code RUNNING}, never as ended. */
  public enum State {
    QUEUED,
    RUNNING,
    COMPLETED,
    /** It failed through no fault of its programs, so what is missing may be sent in a new job. */
    INTERRUPTED,
    /** It failed and would fail again. Some programs may still have results. */
    FAILED,
    /** Its cost cap or the account's credit ran out. Some programs may still have results. */
    DEPLETED,
    CANCELLED,
    /** It held too much for the device, so what is missing may be sent in smaller jobs. */
    TOO_LARGE,
    /** It took no shots, perhaps because of its templates, so its programs may be sent without. */
    TEMPLATES_REFUSED;

    public boolean hasEnded() {
      return this != QUEUED && this != RUNNING;
    }
  }

  public static JobStatus of(State state) {
    return new JobStatus(state, "", OptionalDouble.empty());
  }
}
