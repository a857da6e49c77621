package org.midwatch.app.internal.delivery;

import static java.util.Objects.requireNonNull;

/** A channel did not take a message. The reason is shown and stored, so it holds no secret. */
final class DeliveryException extends Exception {
  private final boolean aboutMessage;

  /** If the refusal is about this message, the channel may still take others. */
  DeliveryException(String reason, boolean aboutMessage) {
    super(reason.replaceAll("[\\s\\p{Cc}]+", " ").strip());
    this.aboutMessage = aboutMessage;
  }

  String reason() {
    return requireNonNull(getMessage());
  }

  boolean isAboutMessage() {
    return aboutMessage;
  }
}
