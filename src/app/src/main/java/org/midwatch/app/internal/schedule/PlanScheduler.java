package org.midwatch.app.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.store.Store;
import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.simpl.SimpleThreadPool;

/**
 * Has Quartz trigger each plan when it is due, and every minute besides, on one machine at a time.
 * The store decides whether a run starts, so extra triggers are harmless. Quartz's own cron
 * triggers are not used, because they drop a night when summer time begins.
 */
final class PlanScheduler implements AutoCloseable {
  private static final int POLL_SECONDS = 60;
  // Stored by Quartz. Under another name, the triggers of 0.1.0 would stay beside the new ones.
  private static final String POLL_GROUP = "patrol";

  private final Host host;
  private final Map<String, Plan> plans;
  private final Consumer<Plan> onTrigger;
  private final Scheduler scheduler;

  @DisallowConcurrentExecution
  private final class PlanJob implements Job {
    @Override
    public void execute(JobExecutionContext context) {
      Plan plan = requireNonNull(plans.get(context.getJobDetail().getKey().getName()));
      Instant next = plan.schedule().orElseThrow().after(host.now());
      onTrigger.accept(plan);
      try {
        set(
            plan,
            "due",
            Duration.between(host.now(), next),
            SimpleScheduleBuilder.simpleSchedule().withMisfireHandlingInstructionIgnoreMisfires());
      } catch (SchedulerException e) {
        // The scheduler is stopping or the store is unreachable; the next poll sets it.
      }
    }
  }

  PlanScheduler(Host host, Store store, List<Plan> served, Consumer<Plan> onTrigger) {
    this.host = host;
    this.onTrigger = onTrigger;
    plans = served.stream().collect(Collectors.toMap(Plan::name, Function.identity()));
    String instance = UUID.randomUUID().toString();
    // Machines that serve the same plans form a cluster.
    String cluster =
        store.shared().isEmpty()
            ? instance
            : UUID.nameUUIDFromBytes(
                    String.join("\n", new TreeSet<>(plans.keySet())).getBytes(UTF_8))
                .toString();
    SimpleThreadPool threads =
        new SimpleThreadPool(Math.max(1, plans.size()), Thread.NORM_PRIORITY);
    threads.setMakeThreadsDaemons(true);
    try {
      DirectSchedulerFactory.getInstance()
          .createScheduler(cluster, instance, threads, QuartzJobStores.of(store, instance));
      scheduler = DirectSchedulerFactory.getInstance().getScheduler(cluster);
      scheduler.setJobFactory((fired, owner) -> new PlanJob());
      for (Plan plan : served) {
        set(
            plan,
            POLL_GROUP,
            Duration.ZERO,
            SimpleScheduleBuilder.repeatSecondlyForever(POLL_SECONDS)
                .withMisfireHandlingInstructionNowWithExistingCount());
      }
      scheduler.start();
    } catch (SchedulerException e) {
      throw new OperationFailedException(
          store.name() + ": the scheduler cannot start (" + e.getMessage() + "); check the store",
          e);
    }
  }

  /** Waits for the jobs that are running. */
  @Override
  public void close() {
    try {
      scheduler.shutdown(true);
    } catch (SchedulerException e) {
      throw new OperationFailedException(
          "the scheduler did not stop cleanly (" + e.getMessage() + "); what was stored is safe",
          e);
    }
  }

  private void set(Plan plan, String purpose, Duration wait, SimpleScheduleBuilder schedule)
      throws SchedulerException {
    JobDetail job =
        JobBuilder.newJob(PlanJob.class).withIdentity(plan.name()).requestRecovery().build();
    Trigger trigger =
        TriggerBuilder.newTrigger()
            .withIdentity(plan.name(), purpose)
            .startAt(Date.from(Instant.now().plus(wait)))
            .withSchedule(schedule)
            .build();
    // Replacing the job also renews its stored class name, which differs between releases.
    scheduler.scheduleJob(job, Set.of(trigger), true);
  }
}
