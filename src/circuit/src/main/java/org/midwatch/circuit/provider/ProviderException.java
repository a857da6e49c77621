package org.midwatch.circuit.provider;

import java.time.Duration;
import java.util.Objects;

/** A failed call to a provider. The message is shown and stored, so it must hold no secret. */
public final class ProviderException extends RuntimeException {
  /** What the runner may conclude. */
  public enum Kind {
    /** The call had no effect, and may work later. */
    PASSING,
    /** A job may or may not have been created. Only {@link Provider#submit} fails this way. */
    AMBIGUOUS,
    /** The call had no effect, because the device is offline or the quota is spent. */
    UNAVAILABLE,
    /** The call had no effect, and will fail again until a person acts. */
    FINAL,
    /** No job was created, but smaller ones may be. Only {@link Provider#submit} fails this way. */
    TOO_LARGE,
    /** No job was created, but one without templates may be. Likewise only for a submission. */
    TEMPLATES_REFUSED
  }

  private final Kind kind;
  private final Duration retryAfter;

  public ProviderException(Kind kind, String message) {
    this(kind, message, Duration.ZERO);
  }

  /** With the pause that the vendor asked for. */
  public ProviderException(Kind kind, String message, Duration retryAfter) {
    super(message);
    this.kind = kind;
    this.retryAfter = retryAfter;
  }

  public Kind kind() {
    return kind;
  }

  public Duration retryAfter() {
    return retryAfter;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
