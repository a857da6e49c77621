package org.midwatch.app.internal.alerts;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.drift.Shift;

/**
 * Alerts that a plan's alerts do not reach someone. They go out like any other, and so arrive
 * wherever something still works. The topic is a channel's name, and a refused address below it.
 */
public final class DeliveryAlerter {
  private final Store store;
  private final RunReviewer reviewer;

  public DeliveryAlerter(Host host, Store store, Consumer<String> notes) {
    this.store = store;
    reviewer = new RunReviewer(host, store, new AlertLinks(store.home(), Optional.empty()), notes);
  }

  /** The open alerts of this kind that nobody has acknowledged. */
  public static List<Alert> unseen(Store store) {
    return open(store).stream().filter(alert -> alert.acknowledged().isEmpty()).toList();
  }

  /** Takes the server's reason for each address. */
  public void refused(PlanCopy plan, String channel, Map<String, String> reasons) {
    reasons.forEach(
        (address, reason) ->
            raise(
                plan,
                channel + "\n" + address,
                new Alert.Content(
                    address + " gets no alerts, as the mail server refuses it",
                    List.of(
                        "The server of channel " + channel + " said: " + reason,
                        "Correct the address in the plan, or mend the mailbox and run 'midwatch"
                            + " alerts test' on the plan."))));
  }

  public void failing(PlanCopy plan, String channel, String reason) {
    raise(
        plan,
        channel,
        new Alert.Content(
            "channel " + channel + " takes no alerts",
            List.of(reason, "They wait for it in the outbox.")));
  }

  /** A channel took a message, for every address but these. */
  public void delivered(PlanCopy plan, String channel, Collection<String> refused) {
    resolve(
        plan,
        alert -> channelOf(alert).equals(channel) && !refused.contains(addressOf(alert)),
        "A message has been delivered since.");
  }

  /** Resolves what is about a channel or an address that its plan no longer has. */
  public void retire(PlanCopy plan, List<AlertChannel> channels) {
    resolve(
        plan,
        alert ->
            channels.stream()
                .noneMatch(
                    channel ->
                        channel.name().equals(channelOf(alert))
                            && mayReach(channel, addressOf(alert))),
        "The plan no longer sends there.");
  }

  public List<String> plansWithAlerts() {
    return open(store).stream().map(alert -> alert.subject().plan()).distinct().toList();
  }

  private static boolean mayReach(AlertChannel channel, String address) {
    try {
      return address.isEmpty()
          || (channel.type() == AlertChannel.Type.MAIL
              && channel.addresses("to").stream()
                  .anyMatch(to -> to.equals(address) || to.endsWith("<" + address + ">")));
    } catch (InputException unset) {
      return true; // This process lacks the plan's variables.
    }
  }

  private void raise(PlanCopy plan, String topic, Alert.Content content) {
    reviewer.change(
        plan,
        origin(plan),
        changes -> {
          if (changes.openAlerts(Alert.Kind.DELIVERY).stream()
              .noneMatch(alert -> alert.subject().topic().equals(topic))) {
            changes.open(
                Alert.Kind.DELIVERY, Shift.Direction.WORSE, OptionalInt.empty(), topic, content);
          }
        });
  }

  private void resolve(PlanCopy plan, Predicate<Alert> over, String reason) {
    if (open(store).stream().anyMatch(over)) {
      reviewer.change(
          plan,
          origin(plan),
          changes ->
              changes.openAlerts(Alert.Kind.DELIVERY).stream()
                  .filter(over)
                  .forEach(alert -> changes.resolve(alert, reason)));
    }
  }

  private RunOrigin origin(PlanCopy plan) {
    return store
        .runs()
        .latestOf(plan.name())
        .map(Run::origin)
        .orElseGet(() -> RunOrigin.ofUnknownDevice("its backend", false));
  }

  private static List<Alert> open(Store store) {
    return store.alerts().open().stream()
        .filter(alert -> alert.kind() == Alert.Kind.DELIVERY)
        .toList();
  }

  private static String channelOf(Alert alert) {
    return alert.subject().topic().lines().findFirst().orElse("");
  }

  private static String addressOf(Alert alert) {
    return alert.subject().topic().lines().skip(1).findFirst().orElse("");
  }
}
