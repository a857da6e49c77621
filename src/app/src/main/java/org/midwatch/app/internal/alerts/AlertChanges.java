package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.Shift;

/** Opens, worsens and resolves alerts, and collects these changes into one digest. */
final class AlertChanges {
  private enum Event {
    OPENED,
    WORSENED,
    RESOLVED
  }

  private record Change(Event event, Alert alert) {}

  private final Store store;
  private final PlanCopy plan;
  private final RunOrigin origin;
  private final Optional<String> run;
  private final Instant now;
  private final List<Change> pending = new ArrayList<>();

  AlertChanges(Store store, PlanCopy plan, RunOrigin origin, Optional<String> run, Instant now) {
    this.store = store;
    this.plan = plan;
    this.origin = origin;
    this.run = run;
    this.now = now;
  }

  /** The plan's open alerts of this kind. */
  List<Alert> openAlerts(Alert.Kind kind) {
    return store.alerts().open().stream()
        .filter(alert -> alert.kind() == kind && alert.subject().plan().equals(plan.name()))
        .toList();
  }

  Alert open(
      Alert.Kind kind,
      Shift.Direction direction,
      OptionalInt history,
      String topic,
      Alert.Content content) {
    Alert.Subject subject =
        new Alert.Subject(plan.name(), origin.provider(), origin.device(), stamp(), history, topic);
    Alert alert = store.alerts().add(kind, direction, subject, content, now, run);
    pending.add(new Change(Event.OPENED, alert));
    return alert;
  }

  void worsen(Alert alert, Alert.Content content) {
    pending.add(
        new Change(Event.WORSENED, store.alerts().worsen(alert.id(), content, run.orElseThrow())));
  }

  void resolve(Alert alert, String reason) {
    pending.add(new Change(Event.RESOLVED, resolveSilently(alert, reason)));
  }

  /** Leaves the change out of the digest. */
  Alert resolveSilently(Alert alert, String reason) {
    return store.alerts().resolve(alert.id(), new Alert.Note(now, reason));
  }

  boolean hasChanges() {
    return !pending.isEmpty();
  }

  /** Puts the digest in the outbox for each of a plan's channels. */
  Digest enqueue(PlanCopy owner, List<AlertChannel> channels, AlertLinks links) {
    Set<Integer> changed = pending.stream().map(one -> one.alert().id()).collect(toSet());
    Digest digest =
        new Digest(
            UUID.randomUUID().toString(),
            now.toString(),
            plan.name(),
            origin.device(),
            !stamp().isEmpty(),
            run,
            links.ofRun(run),
            pending.stream()
                .sorted(
                    Comparator.comparing((Change one) -> one.event() == Event.RESOLVED)
                        .thenComparing(Change::alert, Alert.WORST_FIRST))
                .map(
                    one ->
                        new Digest.Entry(
                            one.event().name().toLowerCase(Locale.ROOT),
                            AlertJson.of(one.alert()),
                            links.ofAlert(one.alert())))
                .toList(),
            (int)
                store.alerts().open().stream()
                    .filter(
                        alert ->
                            alert.subject().plan().equals(plan.name())
                                && !changed.contains(alert.id()))
                    .count());
    channels.forEach(
        channel ->
            store.outbox().add(digest.id(), channel.name(), owner, JsonOutput.write(digest), now));
    return digest;
  }

  // A fallback's data are simulated, but its alert is about the real device.
  private String stamp() {
    return origin.route() == RunOrigin.Route.FALLBACK ? "" : origin.stamp();
  }
}
