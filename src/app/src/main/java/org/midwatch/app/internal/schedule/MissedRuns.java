package org.midwatch.app.internal.schedule;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.app.internal.alerts.RunReviewer;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.provider.Provider;

/** Finds a plan's overdue and unfinished runs, and alerts on those that are missed or stall. */
final class MissedRuns {
  // Long enough for a large design, and for the first retries of a vendor that is down.
  private static final Duration GRACE_PERIOD = Duration.ofMinutes(30);
  // A refused login that was tried every minute could lock the account.
  private static final Duration RESUME_INTERVAL = Duration.ofMinutes(30);

  private final Host host;
  private final Store store;
  private final ProviderRegistry providers;
  private final RunReviewer reviewer;
  private final Map<String, Instant> stalledAt = new ConcurrentHashMap<>();

  MissedRuns(Host host, Store store, ProviderRegistry providers, RunReviewer reviewer) {
    this.host = host;
    this.store = store;
    this.providers = providers;
    this.reviewer = reviewer;
  }

  Optional<Instant> overdue(Plan plan) {
    return plan.schedule()
        .map(schedule -> schedule.after(store.plans().handled(plan.name(), host.now())))
        .filter(due -> !due.isAfter(host.now()));
  }

  List<Run> unfinished(Plan plan) {
    return store.runs().waiting().stream()
        .filter(
            run ->
                run.plan().name().equals(plan.name())
                    && run.origin().route() != RunOrigin.Route.DRY_RUN)
        .toList();
  }

  boolean mayResume(Run run) {
    return !host.now()
        .isBefore(stalledAt.getOrDefault(run.id(), Instant.EPOCH).plus(RESUME_INTERVAL));
  }

  /** Alerts if a run is overdue. It needs no lock, so it works while a stuck run holds one. */
  void alertIfMissed(Plan plan) {
    Instant due = overdue(plan).orElse(null);
    if (due == null
        || !host.now().isAfter(due.plus(GRACE_PERIOD))
        || store.alerts().exists(Alert.Kind.MISSED, plan.name(), due.toString())) {
      return;
    }
    String cause =
        unfinished(plan).stream()
            .findFirst()
            .map(run -> "Run " + run.id() + " has not ended, and a plan never overlaps itself.")
            .orElse("Midwatch was not running then.");
    Alert.Content content =
        new Alert.Content(
            "the run that was due at " + NumberText.time(due) + " did not start",
            List.of(cause + " One run makes up for all that were missed."));
    reviewer.raise(plan.copy(), origin(plan), Alert.Kind.MISSED, due.toString(), content);
  }

  /** Skips the due run, but only after its alert is stored. */
  void alertFailed(Plan plan, RuntimeException failure) {
    if (AlertSettings.isWatched(plan.document().root())) {
      reviewer.raise(
          plan.copy(),
          origin(plan),
          Alert.Kind.FAILED,
          "",
          new Alert.Content("the run failed", List.of(OperationFailedException.describe(failure))));
    }
    if (plan.schedule().isPresent()) {
      store.plans().setHandled(plan.name(), host.now());
    }
  }

  void alertUnreviewed(Plan plan, RuntimeException failure) {
    Optional<Run> first = store.runs().unreviewed(plan.name()).stream().findFirst();
    if (first.isPresent()) {
      Run run = first.get();
      Alert.Content content =
          new Alert.Content(
              "run " + run.id() + " cannot be added to its history",
              List.of(
                  OperationFailedException.describe(failure),
                  "Runs go on and are stored, but no drift is found until this is mended."));
      reviewer.raise(plan.copy(), run.origin(), Alert.Kind.FAILED, run.id(), content);
    }
  }

  void alertIfStalled(Plan plan, Run run, List<String> reasons) {
    if (!run.hasEnded() && AlertSettings.isWatched(plan.document().root())) {
      reviewer.raise(
          plan.copy(),
          run.origin(),
          Alert.Kind.STALLED,
          run.id(),
          new Alert.Content("run " + run.id() + " cannot go on", reasons));
      stalledAt.put(run.id(), host.now());
    }
  }

  /** The origin that a run would have, for alerts that come before there is a run. */
  private RunOrigin origin(Plan plan) {
    String name = plan.backend().factory().name();
    try (Provider provider =
        providers.withoutWarnings().create(plan.backend().factory(), plan.backend().settings())) {
      return RunOrigin.of(name, provider.offlineTarget(), RunOrigin.Route.PROVIDER, "");
    } catch (RuntimeException | LinkageError e) {
      return RunOrigin.ofUnknownDevice(name, plan.backend().isSimulator());
    }
  }
}
