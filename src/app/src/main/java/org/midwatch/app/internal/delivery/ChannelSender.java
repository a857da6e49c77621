package org.midwatch.app.internal.delivery;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.circuit.input.InputException;

/** Makes one attempt to give one digest to one channel. It needs no store. */
final class ChannelSender {
  /**
   * How it went.
   *
   * @param failure empty if the channel took the digest for anyone
   * @param refused the mail server's reason for each address that it refuses for good
   */
  record Outcome(Optional<DeliveryException> failure, Map<String, String> refused) {
    static Outcome failed(DeliveryException failure) {
      return new Outcome(Optional.of(failure), Map.of());
    }
  }

  static final Outcome TAKEN = new Outcome(Optional.empty(), Map.of());

  private ChannelSender() {}

  static Outcome attempt(Supplier<AlertChannel> reader, Supplier<Digest> message, Host host) {
    try {
      AlertChannel channel = reader.get();
      Digest digest = message.get();
      switch (channel.type()) {
        case MAIL -> {
          return MailSender.send(channel, digest);
        }
        case SLACK -> WebhookSender.slack(channel, digest);
        case WEBHOOK -> WebhookSender.webhook(channel, digest, host.now());
      }
      return TAKEN;
    } catch (InputException e) {
      return Outcome.failed(new DeliveryException(e.problems().get(0), false));
    } catch (DeliveryException e) {
      return Outcome.failed(e);
    } catch (RuntimeException e) {
      // One message must not block every channel. A library's error text may quote a secret.
      return Outcome.failed(
          new DeliveryException(
              e instanceof OperationFailedException known
                  ? OperationFailedException.describe(known)
                  : "it cannot be sent ("
                      + e.getClass().getSimpleName()
                      + "); check the channel's keys",
              true));
    }
  }
}
