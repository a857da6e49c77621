package org.midwatch.app.internal.schedule;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.delivery.OutboxSender;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.host.OperationFailedException;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.store.Store;

/** Keeps the schedules of some plans, and empties the outbox, until it is closed. */
public final class ScheduleServer implements AutoCloseable {
  private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(15);

  private final CountDownLatch closing = new CountDownLatch(1);
  private final ServerLog log;
  private final NightlyRun nightlyRun;
  private final PlanScheduler planScheduler;
  private final Thread rounds;

  public ScheduleServer(Host process, Store store, List<Plan> plans, AlertLinks links) {
    Host host =
        new Host(
            process.environment(),
            process.out(),
            process.err(),
            false,
            process.clock(),
            this::sleep);
    log = new ServerLog(host);
    nightlyRun =
        new NightlyRun(
            host, store, new ProviderRegistry(host, links.home(), log::note), log, links);
    plans.forEach(plan -> store.plans().remember(plan, host.now()));
    planScheduler =
        new PlanScheduler(host, store, plans, plan -> survive(() -> nightlyRun.attend(plan)));
    OutboxSender outboxSender = new OutboxSender(host, store);
    rounds =
        new Thread(
            () -> {
              // A restart may be what mends a channel, so nothing waits its turn.
              survive(() -> nightlyRun.deliver(outboxSender.deliverAll()));
              while (closing.getCount() > 0) {
                survive(
                    () -> {
                      host.sleep(BETWEEN_ROUNDS);
                      plans.forEach(nightlyRun::noticeMissed);
                      nightlyRun.deliver(outboxSender.deliverDue());
                    });
              }
            },
            "rounds");
    rounds.setDaemon(true);
    rounds.start();
  }

  /** A run stops at its next wait, never between a request and the storing of its reply. */
  @Override
  public void close() {
    closing.countDown();
    planScheduler.close();
    try {
      rounds.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void sleep(Duration length) throws InterruptedException {
    if (closing.await(length.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new InterruptedException();
    }
  }

  private void survive(Runnable work) {
    try {
      OperationFailedException.containing(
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
