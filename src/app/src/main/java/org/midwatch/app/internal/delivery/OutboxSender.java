package org.midwatch.app.internal.delivery;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.alerts.DeliveryAlerter;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.plan.PlanCopy;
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

  private final Host host;
  private final Store store;
  private final DeliveryAlerter alerter;
  // If the store takes no writes, a digest that has arrived must not be sent at every round.
  private final Set<List<String>> takenButNotRemoved = ConcurrentHashMap.newKeySet();

  /** The notes take the text of alerts about delivery itself. */
  public OutboxSender(Host host, Store store, Consumer<String> notes) {
    this.host = host;
    this.store = store;
    alerter = new DeliveryAlerter(host, store, notes);
  }

  /** Lets a test message show that a channel or an address works again. */
  public void noteTest(PlanCopy plan, List<Receipt> receipts) {
    receipts.stream()
        .filter(receipt -> receipt.failure().isEmpty())
        .forEach(receipt -> alerter.delivered(plan, receipt.channel(), receipt.refused()));
    deliver(message -> message.attempts() == 0);
  }

  /** Tries the channels whose wait is over. */
  public List<Receipt> deliverDue() {
    // A longer wait was set by a clock that was wrong.
    return deliver(
        message ->
            !message.due().isAfter(host.now())
                || message.due().isAfter(host.now().plus(LONGEST_WAIT.multipliedBy(2))));
  }

  public List<Receipt> deliverAll() {
    return deliver(message -> true);
  }

  /** Tries what is new, and all that waits for this plan. Other plans may need other variables. */
  public List<Receipt> deliverAfterRunOf(String plan) {
    return deliver(message -> message.attempts() == 0 || message.plan().name().equals(plan));
  }

  private List<Receipt> deliver(Predicate<OutboxTable.Message> due) {
    for (String name : alerter.plansWithAlerts()) {
      store
          .plans()
          .find(name)
          .ifPresent(
              plan -> channelsOf(plan).ifPresent(channels -> alerter.retire(plan, channels)));
    }
    List<Receipt> receipts = deliverOnce(due);
    // The first round may have opened or resolved alerts about delivery.
    receipts.addAll(
        receipts.isEmpty() ? List.of() : deliverOnce(message -> message.attempts() == 0));
    return receipts;
  }

  private List<Receipt> deliverOnce(Predicate<OutboxTable.Message> due) {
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
    ChannelSender.Outcome outcome = ChannelSender.TAKEN;
    for (OutboxTable.Message message : queue) {
      List<String> key = List.of(message.digest(), message.channel());
      if (takenButNotRemoved.contains(key)) {
        store.outbox().remove(message);
        takenButNotRemoved.remove(key);
        continue;
      }
      if (outcome.failure().map(DeliveryException::isAboutMessage).orElse(true)) {
        outcome = ChannelSender.attempt(() -> channel(message), () -> digest(message), host);
        receipts.add(Receipt.of(message.plan().name(), message.channel(), outcome));
      }
      if (outcome.failure().isPresent()) {
        store
            .outbox()
            .postpone(
                message,
                host.now().plus(waitAfter(message.attempts())),
                outcome.failure().get().reason());
      } else {
        takenButNotRemoved.add(key);
        store.outbox().remove(message);
        takenButNotRemoved.remove(key);
      }
    }
    updateAlerts(queue.get(0), outcome);
  }

  private void updateAlerts(OutboxTable.Message oldest, ChannelSender.Outcome latest) {
    PlanCopy plan = store.plans().find(oldest.plan().name()).orElse(oldest.plan());
    List<AlertChannel> channels = channelsOf(plan).orElse(List.of());
    if (channels.stream().noneMatch(channel -> channel.name().equals(oldest.channel()))) {
      return;
    }
    alerter.refused(plan, oldest.channel(), latest.refused());
    if (latest.failure().isEmpty()) {
      alerter.delivered(plan, oldest.channel(), latest.refused().keySet());
    } else if (!latest.failure().get().isAboutMessage()
        && channels.size() > 1
        && hasWaitedLong(oldest)) {
      alerter.failing(plan, oldest.channel(), latest.failure().get().reason());
    }
  }

  private boolean hasWaitedLong(OutboxTable.Message message) {
    try {
      return message.attempts() > 0
          && Instant.parse(digest(message).time()).plus(LONGEST_WAIT).isBefore(host.now());
    } catch (OperationFailedException damaged) {
      return false;
    }
  }

  private Optional<List<AlertChannel>> channelsOf(PlanCopy plan) {
    try {
      return Optional.of(AlertSettings.read(plan.root(host.environment())).channels());
    } catch (InputException unreadable) {
      return Optional.empty(); // The attempt to send says why.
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
