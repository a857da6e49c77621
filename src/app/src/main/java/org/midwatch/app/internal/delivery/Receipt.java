package org.midwatch.app.internal.delivery;

import java.util.List;
import java.util.Optional;
import org.midwatch.internal.text.Spelling;

/**
 * How one attempt went. Its field names are promised to users.
 *
 * @param failure empty if the channel took the message
 * @param refused the addresses that the mail server turned away for good
 */
public record Receipt(String plan, String channel, Optional<String> failure, List<String> refused) {
  static Receipt of(String plan, String channel, ChannelSender.Outcome outcome) {
    return new Receipt(
        plan,
        channel,
        outcome.failure().map(DeliveryException::reason),
        List.copyOf(outcome.refused().keySet()));
  }

  public boolean reachedAll() {
    return failure.isEmpty() && refused.isEmpty();
  }

  public String describe() {
    return failure
        .map(reason -> "FAILED: " + reason)
        .orElse(refused.isEmpty() ? "sent" : "sent, but REFUSED for " + Spelling.list(refused));
  }
}
