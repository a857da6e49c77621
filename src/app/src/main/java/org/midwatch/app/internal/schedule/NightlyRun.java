package org.midwatch.app.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.alerts.RunReviewer;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.delivery.Heartbeat;
import org.midwatch.app.internal.delivery.OutboxSender;
import org.midwatch.app.internal.delivery.Receipt;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.run.RunAnalyser;
import org.midwatch.app.internal.run.Runner;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.random.Seeds;

/** Runs a plan, reviews the run and delivers its digest, for a command or for the scheduler. */
public final class NightlyRun {
  private final Host host;
  private final Home home;
  private final Store store;
  private final ProviderRegistry providers;
  private final ProgressListener progress;
  private final RunReviewer reviewer;
  private final MissedRuns missedRuns;
  private final OutboxSender outbox;

  public NightlyRun(
      Host host,
      Store store,
      ProviderRegistry providers,
      ProgressListener progress,
      AlertLinks links) {
    this.host = host;
    this.store = store;
    this.providers = providers;
    this.progress = progress;
    home = links.home();
    reviewer = new RunReviewer(host, store, links, progress::note);
    missedRuns = new MissedRuns(host, store, providers, reviewer);
    outbox = new OutboxSender(host, store, progress::note);
  }

  /**
   * The seed of a run that is given none. The same twirls every night would repeat their sampling
   * error, so a plan's own seed serves as it is only for the first run of a nightly plan.
   */
  public long seedFor(Plan plan, boolean dryRun) {
    if (plan.seed().isEmpty()) {
      return Plan.newSeed();
    }
    boolean nightly =
        !dryRun
            && (AlertSettings.isWatched(plan.document().root()) || !plan.backend().isSimulator());
    int earlier = nightly ? store.runs().countOf(plan.name()) : 0;
    if (earlier == 0) {
      return plan.seed().getAsLong();
    }
    long seed = Seeds.derive(plan.seed().getAsLong(), earlier) & Plan.MAX_SEED;
    progress.note(
        plan.name()
            + " has run before, so it gets new twirls. '--seed "
            + seed
            + "' repeats this run.");
    return seed;
  }

  /** Runs a plan now. A dry run adds to no history and opens no alert. */
  public Run run(Plan plan, long seed, boolean dryRun) {
    if (dryRun) {
      Run run = runner().start(plan, seed, true);
      reviewer.skip(run);
      return run;
    }
    store.plans().save(plan, host.now());
    try {
      if (plan.schedule().isEmpty()) {
        return measure(plan, seed);
      }
      Lock lock =
          lock(plan)
              .orElseThrow(
                  () ->
                      new OperationFailedException(
                          plan.name() + ": another process is running this plan; let it finish"));
      try (lock) {
        missedRuns.alertIfMissed(plan);
        Optional<Run> unfinished = resumeUnfinished(plan);
        if (unfinished.isPresent()) {
          throw new OperationFailedException(
              plan.name()
                  + ": run "
                  + unfinished.get().id()
                  + " has not ended, and a scheduled plan never overlaps itself; resume or cancel"
                  + " it");
        }
        return measure(plan, seed);
      }
    } finally {
      logUndelivered(outbox.deliverAfterRunOf(plan.name()));
    }
  }

  /**
   * Resumes a saved plan's unfinished runs, and starts one if it is due. Any process may call this
   * at any time.
   */
  public void runIfDue(Plan plan) {
    lock(plan)
        .ifPresent(
            lock -> {
              try (lock) {
                missedRuns.alertIfMissed(plan);
                if (resumeUnfinished(plan).isEmpty()) {
                  missedRuns.overdue(plan).ifPresent(due -> runOverdue(plan, due));
                }
              }
            });
    deliverDue();
  }

  /** For a run that ended in some other way: resumed, cancelled or imported. */
  public void reviewAndDeliver(Run run) {
    review(run.plan().name(), Optional.empty());
    logUndelivered(outbox.deliverAfterRunOf(run.plan().name()));
  }

  public void revise(Run run) {
    reviewer.revise(run);
  }

  void alertIfMissed(Plan plan) {
    missedRuns.alertIfMissed(plan);
  }

  void deliverDue() {
    logUndelivered(outbox.deliverDue());
  }

  void deliverAll() {
    logUndelivered(outbox.deliverAll());
  }

  private void logUndelivered(List<Receipt> receipts) {
    for (Receipt receipt : receipts) {
      String waits = "A digest waits for " + receipt.channel() + ", and will be tried again: ";
      receipt.failure().ifPresent(failure -> progress.note(waits + failure));
    }
  }

  private void runOverdue(Plan plan, Instant due) {
    long seed =
        plan.seed().isPresent()
            ? Seeds.derive(plan.seed().getAsLong(), due.getEpochSecond()) & Plan.MAX_SEED
            : Plan.newSeed();
    store.plans().save(plan, host.now());
    try {
      report(measure(plan, seed));
    } catch (Host.Stopped e) {
      throw e;
    } catch (RuntimeException e) {
      if (e instanceof OperationFailedException failure && failure.isAboutStorage()) {
        throw failure;
      }
      progress.note(plan.name() + ": " + OperationFailedException.describe(e));
    }
  }

  private Run measure(Plan plan, long seed) {
    List<String> expiries = new CopyOnWriteArrayList<>();
    Run run;
    try {
      run =
          OperationFailedException.catchingErrors(
              () ->
                  new Runner(host, store, providers.withExpiryListener(expiries::add), progress)
                      .start(plan, seed, false));
    } catch (Host.Stopped e) {
      throw e;
    } catch (RuntimeException e) {
      missedRuns.alertFailed(plan, e);
      // The store has taken the alert, so nobody needs to be told another way.
      throw e instanceof OperationFailedException
          ? new OperationFailedException(OperationFailedException.describe(e), e)
          : e;
    }
    missedRuns.alertIfStalled(plan, run, run.outcome().notes());
    review(plan, Optional.of(expiries));
    plan.keepShots()
        .ifPresent(
            period ->
                store
                    .runs()
                    .dropShots(
                        plan.name(),
                        host.now().minus(period),
                        old -> new RunAnalyser(store, old).storeNoiseModels()));
    return run;
  }

  private void review(Plan plan, Optional<List<String>> expiries) {
    oddSites(plan, expiries)
        .flatMap(oddSites -> new Remeasurement(host, store, runner(), progress).run(plan, oddSites))
        .ifPresent(
            second -> {
              Report.write(store, second, home.report(second.id()));
              missedRuns.alertIfStalled(plan, second, second.outcome().notes());
              reviewer.review(plan.name(), Optional.empty());
            });
  }

  /** Only now is the night wholly stored, with its history and alerts. */
  private Optional<RunReviewer.OddSites> review(String plan, Optional<List<String>> expiries) {
    Optional<Run> measured =
        store.runs().unreviewed(plan).stream()
            .filter(Heartbeat::isEarnedBy)
            .reduce((earlier, later) -> later);
    Optional<RunReviewer.OddSites> oddSites = reviewer.review(plan, expiries);
    measured
        .flatMap(run -> Heartbeat.call(host, run.plan()))
        .ifPresent(
            failure -> progress.note("The heartbeat of " + plan + " was not taken: " + failure));
    return oddSites;
  }

  /** A run that cannot be reviewed must neither stop the later nights nor go unnoticed. */
  private Optional<RunReviewer.OddSites> oddSites(Plan plan, Optional<List<String>> expiries) {
    try {
      return OperationFailedException.catchingErrors(() -> review(plan.name(), expiries));
    } catch (Host.Stopped e) {
      throw e;
    } catch (RuntimeException e) {
      if (!AlertSettings.isWatched(plan.document().root())) {
        throw e;
      }
      progress.note(plan.name() + ": " + OperationFailedException.describe(e));
      missedRuns.alertUnreviewed(plan, e);
      return Optional.empty();
    }
  }

  /** Resumes the plan's unfinished runs, and returns one that still has not ended. */
  private Optional<Run> resumeUnfinished(Plan plan) {
    for (Run run : missedRuns.unfinished(plan)) {
      if (missedRuns.mayResume(run)) {
        try {
          OperationFailedException.catchingErrors(() -> runner().resume(run.id()))
              .map(this::report)
              .ifPresent(
                  resumed -> missedRuns.alertIfStalled(plan, resumed, resumed.outcome().notes()));
        } catch (Host.Stopped e) {
          throw e;
        } catch (RuntimeException e) {
          missedRuns.alertIfStalled(
              plan,
              run,
              List.of(
                  OperationFailedException.describe(e),
                  "To give it up: midwatch cancel --abandon " + run.id()));
        }
      }
    }
    review(plan, Optional.empty());
    return missedRuns.unfinished(plan).stream().findFirst();
  }

  private Run report(Run run) {
    Report.write(store, run, home.report(run.id()));
    progress.note(
        run.plan().name()
            + ": run "
            + run.id()
            + " is "
            + run.outcome().status().label()
            + (run.origin().isSimulated() ? ", " + run.origin().stamp() : "")
            + ".");
    return run;
  }

  private Optional<Lock> lock(Plan plan) {
    return store.tryLock("plan-" + UUID.nameUUIDFromBytes(plan.name().getBytes(UTF_8)));
  }

  private Runner runner() {
    return new Runner(host, store, providers, progress);
  }
}
