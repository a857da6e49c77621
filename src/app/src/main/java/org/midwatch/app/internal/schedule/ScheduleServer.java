package org.midwatch.app.internal.schedule;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.health.Health;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.store.Store;

/** Runs plans on their schedules, empties the outbox and watches the store, until it is closed. */
public final class ScheduleServer implements AutoCloseable {
  private static final Duration OUTBOX_INTERVAL = Duration.ofSeconds(15);

  private final CountDownLatch closing = new CountDownLatch(1);
  private final ServerLog log;
  private final Store store;
  private final StorageAlerter storageAlerter;
  private final NightlyRun nightlyRun;
  private final PlanScheduler planScheduler;
  private final Thread outboxThread;

  public ScheduleServer(Host process, Store store, List<Plan> plans, AlertLinks links) {
    Host host =
        new Host(
            process.environment(),
            process.out(),
            process.err(),
            false,
            process.clock(),
            this::sleep);
    this.store = store;
    log = new ServerLog(host);
    storageAlerter = new StorageAlerter(host, links.home(), log::note);
    nightlyRun =
        new NightlyRun(
            host, store, new ProviderRegistry(host, links.home(), log::note), log, links);
    plans.forEach(plan -> store.plans().save(plan, host.now()));
    planScheduler =
        new PlanScheduler(host, store, plans, plan -> logFailures(() -> runIfDue(plan)));
    outboxThread = new Thread(() -> watch(host, plans), "outbox");
    outboxThread.setDaemon(true);
    outboxThread.start();
  }

  /** A run stops at its next wait, never between a request and the storing of its reply. */
  @Override
  public void close() {
    closing.countDown();
    planScheduler.close();
    try {
      outboxThread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void runIfDue(Plan plan) {
    try {
      nightlyRun.runIfDue(plan);
    } catch (OperationFailedException e) {
      if (e.isAboutStorage()) {
        storageAlerter.reportFailedTask(
            plan, OperationFailedException.describe(e), Health.of(store));
      }
      throw e;
    }
  }

  // Apart from the scheduler, which fires nothing while a shared store is down.
  private void watch(Host host, List<Plan> plans) {
    // A restart may have fixed a channel, so the first attempt ignores the backoff.
    logFailures(nightlyRun::deliverAll);
    while (closing.getCount() > 0) {
      logFailures(
          () -> {
            host.sleep(OUTBOX_INTERVAL);
            Health health = Health.of(store);
            storageAlerter.check(plans, health);
            if (health.store().isEmpty()) {
              plans.forEach(nightlyRun::alertIfMissed);
              nightlyRun.deliverDue();
            }
          });
    }
  }

  private void sleep(Duration length) throws InterruptedException {
    if (closing.await(length.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new InterruptedException();
    }
  }

  private void logFailures(Runnable work) {
    try {
      OperationFailedException.catchingErrors(
          () -> {
            work.run();
            return true;
          });
    } catch (Host.Stopped e) {
      // Whatever was under way is stored, and goes on at the next start.
    } catch (RuntimeException e) {
      log.note(OperationFailedException.describe(e));
    }
  }
}
