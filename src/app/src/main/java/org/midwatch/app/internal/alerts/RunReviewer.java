package org.midwatch.app.internal.alerts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;

/**
 * Reviews each ended run once. Its history, its alerts and its digest are stored together or not at
 * all, so a crash neither loses nor repeats an alert.
 */
public final class RunReviewer {
  /** The sites of a run that were far worse than usual, though no alert opened, by experiment. */
  public record OddSites(Run run, Map<String, List<List<Integer>>> sites) {}

  private final Host host;
  private final Store store;
  private final AlertLinks links;
  private final Consumer<String> notes;

  /** The notes take the text of each digest. */
  public RunReviewer(Host host, Store store, AlertLinks links, Consumer<String> notes) {
    this.host = host;
    this.store = store;
    this.links = links;
    this.notes = notes;
  }

  /**
   * Reviews the plan's runs that have ended since the last review, and returns the odd sites of the
   * latest.
   *
   * @param expiries what the provider said would expire; empty if this process did not start that
   *     run
   */
  public Optional<OddSites> review(String plan, Optional<List<String>> expiries) {
    Optional<OddSites> latest = Optional.empty();
    if (store.runs().unreviewed(plan).isEmpty()) {
      return latest;
    }
    Lock lock = store.reviews().lock();
    try (lock) {
      List<Run> runs = store.runs().unreviewed(plan);
      for (int index = 0; index < runs.size(); index++) {
        Run run = runs.get(index);
        boolean last = index == runs.size() - 1;
        // A refusal that led to a fallback is reported by the fallback's alert.
        boolean refused =
            !last
                && run.outcome().status() == Run.Status.FAILED
                && runs.get(index + 1).origin().route() == RunOrigin.Route.FALLBACK;
        if (refused || run.origin().route() == RunOrigin.Route.DRY_RUN) {
          store.reviews().add(run);
        } else {
          latest = Optional.of(review(run, expiries.filter(warnings -> last)));
        }
      }
    }
    return latest.filter(found -> !found.sites().isEmpty());
  }

  /** Keeps a run out of histories and alerts. */
  public void skip(Run run) {
    Lock lock = store.reviews().lock();
    try (lock) {
      if (store.runs().unreviewed(run.plan().name()).stream()
          .anyMatch(other -> other.id().equals(run.id()))) {
        store.reviews().add(run);
      }
    }
  }

  /** Brings the histories up to date with a new analysis of a run. Alerts do not change. */
  public void revise(Run run) {
    Lock lock = store.reviews().lock();
    try (lock) {
      store.atomically(
          () -> new HistoryRecorder(store, run, store.results(run.id()).all()).revise());
    }
  }

  /** Opens an alert, once for each topic, for a problem that no ended run shows. */
  public void raise(
      PlanCopy plan, RunOrigin origin, Alert.Kind kind, String topic, Alert.Content content) {
    Lock lock = store.reviews().lock();
    try (lock) {
      if (topic.isEmpty() || !store.alerts().exists(kind, plan.name(), topic)) {
        publish(
            plan,
            origin,
            Optional.empty(),
            (changes, settings) ->
                new RunHealthAlerter(changes, origin).raise(kind, topic, content));
      }
    }
  }

  /** Changes alerts that belong to no run, and queues the digest. */
  void change(PlanCopy plan, RunOrigin origin, Consumer<AlertChanges> work) {
    Lock lock = store.reviews().lock();
    try (lock) {
      publish(plan, origin, Optional.empty(), (changes, settings) -> work.accept(changes));
    }
  }

  private OddSites review(Run run, Optional<List<String>> expiries) {
    List<ExperimentResult> results = store.results(run.id()).all();
    boolean remeasurement = store.reviews().originalOf(run).isPresent();
    Map<String, List<List<Integer>>> odd = new LinkedHashMap<>();
    publish(
        run.plan(),
        run.origin(),
        Optional.of(run.id()),
        (changes, settings) -> {
          int review = store.reviews().add(run);
          if (!run.origin().route().usesTwin()) {
            HistoryRecorder.Recorded recorded =
                new HistoryRecorder(store, run, results).add(review, settings.limits(), notes);
            odd.putAll(recorded.odd());
            new CauseAlerter(store, run, results, changes, recorded.events())
                .evaluate(remeasurement);
            LimitWarnings.of(settings.limits(), remeasurement ? List.of() : results).forEach(notes);
          }
          RunHealthAlerter health = new RunHealthAlerter(changes, run.origin());
          health.ended(run);
          if (!remeasurement
              && run.origin().route() != RunOrigin.Route.IMPORT
              && isWatched(run.plan())) {
            health.evaluate(
                run,
                results,
                store.circuits(run.id()).tallies().stream()
                    .anyMatch(tally -> tally.arrived() < tally.wanted()));
            expiries.ifPresent(warnings -> health.evaluateExpiries(run, warnings));
          }
        });
    return new OddSites(run, remeasurement ? Map.of() : odd);
  }

  private void publish(
      PlanCopy plan,
      RunOrigin origin,
      Optional<String> run,
      BiConsumer<AlertChanges, AlertSettings> work) {
    // An imported plan is untrusted, so it may neither read variables nor choose addresses.
    boolean imported = origin.route() == RunOrigin.Route.IMPORT;
    AlertSettings settings = readSettings(plan, imported ? Map.of() : host.environment());
    List<Digest> queued = new ArrayList<>();
    store.atomically(
        () -> {
          AlertChanges changes = new AlertChanges(store, plan, origin, run, host.now());
          work.accept(changes, settings);
          if (changes.hasChanges()) {
            Optional<PlanCopy> owner =
                imported || settings.channels().isEmpty()
                    ? run.flatMap(id -> planWithChannels(id, origin))
                        .or(() -> Optional.of(plan).filter(own -> !imported))
                    : Optional.of(plan);
            AlertSettings ownerSettings =
                owner
                    .map(found -> readSettings(found, host.environment()))
                    .orElse(AlertSettings.NONE);
            Optional<String> dashboard =
                ownerSettings
                    .dashboard()
                    .flatMap(setting -> attempt(setting::text))
                    .or(links::dashboard);
            queued.add(
                changes.enqueue(
                    owner.orElse(plan),
                    ownerSettings.channels(),
                    new AlertLinks(links.home(), dashboard)));
          }
        });
    queued.forEach(digest -> notes.accept(digest.text()));
  }

  /**
   * Another plan that feeds the same history. An alert opens only once, so one from a manual run
   * without channels must reach that plan's channels. No plan shares a history with a fit, so one
   * that measures its device serves.
   */
  private Optional<PlanCopy> planWithChannels(String run, RunOrigin origin) {
    return (origin.isFit()
            ? store.plans().measuring(origin)
            : store.plans().sharingHistoryWith(run))
        .stream()
            .filter(other -> !readSettings(other, host.environment()).channels().isEmpty())
            .findFirst();
  }

  private AlertSettings readSettings(PlanCopy plan, Map<String, String> environment) {
    return attempt(() -> AlertSettings.read(plan.root(environment))).orElse(AlertSettings.NONE);
  }

  private boolean isWatched(PlanCopy plan) {
    return attempt(() -> plan.root(Map.of())).filter(AlertSettings::isWatched).isPresent();
  }

  private <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      notes.accept("Part of the plan's alerts is left out: " + e.problems().get(0));
      return Optional.empty();
    }
  }
}
