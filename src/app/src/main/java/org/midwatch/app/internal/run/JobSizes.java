package org.midwatch.app.internal.run;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.store.JobSizeTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.provider.Target;

/**
 * The most circuits in one job: what the plan states, and what the device's refusals have taught.
 * Each experiment has its own size, as one of deep circuits fills a job sooner.
 */
public final class JobSizes {
  private static final int UNSTATED = 0;

  private final JobSizeTable table;
  private final int stated;
  private final Map<String, JobSizeTable.Entry> learned = new TreeMap<>();

  /** What was learned under another {@code job_circuits} is ignored, so that it can be undone. */
  JobSizes(JobSizeTable table, OptionalInt jobCircuits) {
    this.table = table;
    stated = jobCircuits.orElse(UNSTATED);
    table.all().stream()
        .filter(entry -> entry.stated() == stated)
        .forEach(entry -> learned.put(entry.experiment(), entry));
  }

  public static JobSizes of(Store store, Plan plan, Target target) {
    return new JobSizes(
        store.jobSizes(plan.backend().factory().name(), target.device().name(), plan.name()),
        plan.backend().jobCircuits());
  }

  public int limitFor(String experiment) {
    JobSizeTable.Entry entry = learned.get(experiment);
    if (entry != null) {
      return entry.circuits();
    }
    return stated == UNSTATED ? Integer.MAX_VALUE : stated;
  }

  /** A sentence for each of the plan's experiments whose size was learned. */
  public List<String> notes(Plan plan) {
    return plan.experiments().stream()
        .map(PlannedExperiment::name)
        .filter(learned::containsKey)
        .map(learned::get)
        .map(JobSizes::describe)
        .toList();
  }

  static String describe(JobSizeTable.Entry entry) {
    return "A job with experiment "
        + entry.experiment()
        + " holds at most "
        + NumberText.count(entry.circuits(), "circuit")
        + ", since the device refused a larger one in run "
        + entry.run()
        + ". To try another size, give the backend a new job_circuits.";
  }

  void lower(String experiment, int circuits, String run) {
    if (circuits < limitFor(experiment)) {
      JobSizeTable.Entry entry = new JobSizeTable.Entry(experiment, stated, circuits, run);
      table.save(entry);
      learned.put(experiment, entry);
    }
  }

  void forget(String experiment) {
    table.remove(experiment);
    learned.remove(experiment);
  }
}
