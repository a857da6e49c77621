package org.midwatch.app.internal.watch;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.midwatch.app.internal.alerts.Links;
import org.midwatch.app.internal.delivery.Courier;
import org.midwatch.app.internal.host.Failure;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.host.Providers;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.store.Store;

/** Keeps the schedules of some plans, and empties the outbox, until it is closed. */
public final class NightWatch implements AutoCloseable {
  private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(15);

  private final CountDownLatch closing = new CountDownLatch(1);
  private final Log log;
  private final Watch watch;
  private final Timetable timetable;
  private final Thread rounds;

  public NightWatch(Host process, Store store, List<Plan> plans, Links links) {
    Host host =
        new Host(
            process.environment(),
            process.out(),
            process.err(),
            false,
            process.clock(),
            this::sleep);
    log = new Log(host);
    watch = new Watch(host, store, new Providers(host, links.home(), log::note), log, links);
    plans.forEach(plan -> store.plans().remember(plan, host.now()));
    timetable = new Timetable(host, store, plans, plan -> survive(() -> watch.attend(plan)));
    Courier courier = new Courier(host, store);
    rounds =
        new Thread(
            () -> {
              // A restart may be what mends a channel, so nothing waits its turn.
              survive(() -> watch.deliver(courier.deliverAll()));
              while (closing.getCount() > 0) {
                survive(
                    () -> {
                      host.sleep(BETWEEN_ROUNDS);
                      plans.forEach(watch::noticeMissed);
                      watch.deliver(courier.deliverDue());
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
    timetable.close();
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
      Failure.containing(
          () -> {
            work.run();
            return true;
          });
    } catch (Host.Stopped e) {
      // Whatever was under way is stored, and goes on at the next start.
    } catch (RuntimeException e) {
      log.note(Failure.describe(e));
    }
  }
}
