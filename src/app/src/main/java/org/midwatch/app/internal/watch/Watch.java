package org.midwatch.app.internal.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.midwatch.app.internal.alerts.Links;
import org.midwatch.app.internal.alerts.Reviewer;
import org.midwatch.app.internal.delivery.Courier;
import org.midwatch.app.internal.host.Failure;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.host.Providers;
import org.midwatch.app.internal.plan.Alerting;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.run.Progress;
import org.midwatch.app.internal.run.Runner;
import org.midwatch.app.internal.store.Lock;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.internal.random.Seeds;

/** All that belongs to a night of a plan, whether a person, cron or the scheduler asks for it. */
public final class Watch {
  private final Host host;
  private final Home home;
  private final Store store;
  private final Providers providers;
  private final Progress progress;
  private final Reviewer reviewer;
  private final Arrears arrears;

  public Watch(Host host, Store store, Providers providers, Progress progress, Links links) {
    this.host = host;
    this.store = store;
    this.providers = providers;
    this.progress = progress;
    home = links.home();
    reviewer = new Reviewer(host, store, links, progress::note);
    arrears = new Arrears(host, store, providers, reviewer);
  }

  /** Runs a plan now. A dry run feeds no history and alerts nobody. */
  public Run run(Plan plan, long seed, boolean dryRun) {
    if (dryRun) {
      Run run = runner().start(plan, seed, true);
      reviewer.passOver(run);
      return run;
    }
    store.plans().remember(plan, host.now());
    try {
      if (plan.schedule().isEmpty()) {
        return measure(plan, seed);
      }
      Lock lock =
          lock(plan)
              .orElseThrow(
                  () ->
                      new Failure(
                          plan.name() + ": another process is running this plan; let it finish"));
      try (lock) {
        arrears.noticeMissed(plan);
        finishEarlier(plan)
            .ifPresent(
                run -> {
                  throw new Failure(
                      plan.name()
                          + ": run "
                          + run.id()
                          + " has not ended, and a scheduled plan never overlaps itself; resume or"
                          + " cancel it");
                });
        return measure(plan, seed);
      }
    } finally {
      deliver(new Courier(host, store).deliverAfterRunOf(plan.name()));
    }
  }

  /**
   * Does whatever a remembered plan's schedule owes. It may be called at any time, and by many
   * processes.
   */
  public void attend(Plan plan) {
    lock(plan)
        .ifPresent(
            lock -> {
              try (lock) {
                arrears.noticeMissed(plan);
                if (finishEarlier(plan).isEmpty()) {
                  arrears.owed(plan).ifPresent(due -> runOwed(plan, due));
                }
              }
            });
    deliver(new Courier(host, store).deliverDue());
  }

  /** Sees to the alerts of a run that ended in some other way: resumed, cancelled or imported. */
  public void follow(Run run) {
    reviewer.review(run.plan().name(), Optional.empty());
    deliver(new Courier(host, store).deliverAfterRunOf(run.plan().name()));
  }

  public void revise(Run run) {
    reviewer.revise(run);
  }

  void noticeMissed(Plan plan) {
    arrears.noticeMissed(plan);
  }

  /** Says which channels failed. */
  void deliver(List<Courier.Receipt> receipts) {
    receipts.forEach(
        receipt ->
            receipt
                .failure()
                .ifPresent(
                    failure ->
                        progress.note(
                            "A digest waits for "
                                + receipt.channel()
                                + ", and will be tried again: "
                                + failure)));
  }

  private void runOwed(Plan plan, Instant due) {
    long seed =
        plan.seed().isPresent()
            ? Seeds.derive(plan.seed().getAsLong(), due.getEpochSecond()) & Plan.MAX_SEED
            : Plan.newSeed();
    store.plans().remember(plan, host.now());
    try {
      told(measure(plan, seed));
    } catch (Host.Stopped e) {
      throw e;
    } catch (RuntimeException e) {
      progress.note(plan.name() + ": " + Failure.describe(e));
    }
  }

  private Run measure(Plan plan, long seed) {
    List<String> expiries = new CopyOnWriteArrayList<>();
    Run run;
    try {
      run =
          Failure.containing(
              () ->
                  new Runner(host, store, providers.hearing(expiries::add), progress)
                      .start(plan, seed, false));
    } catch (Host.Stopped e) {
      throw e;
    } catch (RuntimeException e) {
      arrears.noticeFailed(plan, e);
      throw e;
    }
    arrears.noticeStalled(plan, run, run.outcome().notes());
    review(plan, Optional.of(expiries));
    plan.keepShots()
        .ifPresent(period -> store.runs().dropShots(plan.name(), host.now().minus(period)));
    return run;
  }

  private void review(Plan plan, Optional<List<String>> expiries) {
    oddities(plan, expiries)
        .flatMap(oddities -> new SecondLook(host, store, runner(), progress).take(plan, oddities))
        .ifPresent(
            second -> {
              Report.write(store, second, home.report(second.id()));
              arrears.noticeStalled(plan, second, second.outcome().notes());
              reviewer.review(plan.name(), Optional.empty());
            });
  }

  /** A run that cannot be reviewed must neither stop the later nights nor go unnoticed. */
  private Optional<Reviewer.Oddities> oddities(Plan plan, Optional<List<String>> expiries) {
    try {
      return Failure.containing(() -> reviewer.review(plan.name(), expiries));
    } catch (RuntimeException e) {
      if (!Alerting.isWatched(plan.document().root())) {
        throw e;
      }
      progress.note(plan.name() + ": " + Failure.describe(e));
      arrears.noticeUnreviewed(plan, e);
      return Optional.empty();
    }
  }

  /** Resumes the plan's unfinished runs, and returns one that still has not ended. */
  private Optional<Run> finishEarlier(Plan plan) {
    for (Run run : arrears.unfinished(plan)) {
      if (arrears.mayResume(run)) {
        try {
          Failure.containing(() -> runner().resume(run.id()))
              .map(this::told)
              .ifPresent(
                  resumed -> arrears.noticeStalled(plan, resumed, resumed.outcome().notes()));
        } catch (Host.Stopped e) {
          throw e;
        } catch (RuntimeException e) {
          arrears.noticeStalled(
              plan,
              run,
              List.of(Failure.describe(e), "To give it up: midwatch cancel --abandon " + run.id()));
        }
      }
    }
    review(plan, Optional.empty());
    return arrears.unfinished(plan).stream().findFirst();
  }

  private Run told(Run run) {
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
