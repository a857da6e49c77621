package org.midwatch.app.internal.delivery;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.store.OutboxTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.input.JsonFiles;

/**
 * Empties the outbox. A digest leaves it only once its channel has taken it, so it may arrive twice
 * but is never lost.
 */
public final class OutboxSender {
  private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  /** How one attempt went; {@code failure} is empty if the channel took the message. */
  public record Receipt(String plan, String channel, Optional<String> failure) {}

  private final Host host;
  private final Store store;

  public OutboxSender(Host host, Store store) {
    this.host = host;
    this.store = store;
  }

  /** Sends a test message straight to each of a plan's channels. */
  public static List<Receipt> test(Host host, Plan plan) {
    return plan.alerts().channels().stream()
        .map(
            channel ->
                new Receipt(
                    plan.name(),
                    channel.name(),
                    attempt(() -> channel, () -> Digest.test(plan.name(), host.now()), host)
                        .map(DeliveryException::reason)))
        .toList();
  }

  /** Tries the channels whose wait is over. */
  public List<Receipt> deliverDue() {
    return deliver(message -> !message.due().isAfter(host.now()));
  }

  public List<Receipt> deliverAll() {
    return deliver(message -> true);
  }

  /** Tries what is new, and all that waits for this plan. Other plans may need other variables. */
  public List<Receipt> deliverAfterRunOf(String plan) {
    return deliver(message -> message.attempts() == 0 || message.plan().name().equals(plan));
  }

  private List<Receipt> deliver(Predicate<OutboxTable.Message> due) {
    List<Receipt> receipts = new ArrayList<>();
    if (store.outbox().all().stream().anyMatch(due)) {
      Lock lock = store.awaitLock("outbox");
      try (lock) {
        store.outbox().all().stream()
            .collect(
                groupingBy(
                    message -> List.of(message.plan().name(), message.channel()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(queue -> queue.stream().anyMatch(due))
            .forEach(queue -> drain(queue, receipts));
      }
    }
    return receipts;
  }

  /** Oldest first, so that no alert is resolved before it has opened. */
  private void drain(List<OutboxTable.Message> queue, List<Receipt> receipts) {
    Optional<DeliveryException> failure = Optional.empty();
    for (OutboxTable.Message message : queue) {
      if (failure.map(DeliveryException::isAboutMessage).orElse(true)) {
        failure = attempt(() -> channel(message), () -> digest(message), host);
        receipts.add(
            new Receipt(
                message.plan().name(), message.channel(), failure.map(DeliveryException::reason)));
      }
      failure.ifPresentOrElse(
          found ->
              store
                  .outbox()
                  .postpone(
                      message, host.now().plus(waitAfter(message.attempts())), found.reason()),
          () -> store.outbox().remove(message));
    }
  }

  /**
   * From the plan's latest copy if that still has it, so that a corrected channel applies to
   * waiting digests.
   */
  private AlertChannel channel(OutboxTable.Message message) {
    return Stream.concat(
            store.plans().find(message.plan().name()).stream(), Stream.of(message.plan()))
        .flatMap(plan -> AlertSettings.read(plan.root(host.environment())).channels().stream())
        .filter(channel -> channel.name().equals(message.channel()))
        .findFirst()
        .orElseThrow();
  }

  private static Optional<DeliveryException> attempt(
      Supplier<AlertChannel> reader, Supplier<Digest> message, Host host) {
    try {
      AlertChannel channel = reader.get();
      Digest digest = message.get();
      switch (channel.type()) {
        case MAIL -> MailSender.send(channel, digest);
        case SLACK -> WebhookSender.slack(channel, digest);
        case WEBHOOK -> WebhookSender.webhook(channel, digest, host.now());
      }
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(new DeliveryException(e.problems().get(0), false));
    } catch (DeliveryException e) {
      return Optional.of(e);
    } catch (RuntimeException e) {
      // One message must not block every channel. A library's error text may quote a secret.
      return Optional.of(
          new DeliveryException(
              e instanceof OperationFailedException known
                  ? OperationFailedException.describe(known)
                  : "it cannot be sent ("
                      + e.getClass().getSimpleName()
                      + "); check the channel's keys",
              true));
    }
  }

  private static Digest digest(OutboxTable.Message message) {
    try {
      return JsonOutput.read(JsonFiles.parse("the outbox", message.body()), Digest.class);
    } catch (IOException | InputException e) {
      throw new OperationFailedException(
          "the outbox holds a damaged digest; 'midwatch alerts discard' removes it", e);
    }
  }

  private static Duration waitAfter(int attempts) {
    return Collections.min(
        List.of(FIRST_WAIT.multipliedBy(1L << Math.min(attempts, 20)), LONGEST_WAIT));
  }
}
