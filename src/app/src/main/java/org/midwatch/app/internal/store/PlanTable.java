package org.midwatch.app.internal.store;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.plan.Schedule;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;

/** The latest copy of each plan, and the time up to which its schedule is done. */
public final class PlanTable {
  // For the machines of a cluster, and for a clock that is stepped back just after a run.
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  private final Database database;

  PlanTable(Database database) {
    this.database = database;
  }

  /**
   * A new or changed schedule has no missed runs. A copy that is run by hand without channels does
   * not replace its original, whose channels must still get its alerts.
   */
  public void save(Plan plan, Instant now) {
    if (plan.schedule().isEmpty()
        && plan.alerts().channels().isEmpty()
        && find(plan.name())
            .filter(known -> !known.file().equals(plan.copy().file()))
            .isPresent()) {
      return;
    }
    database.update(
        """
        INSERT INTO plans (name, file, text, schedule, handled) VALUES (:name, :file, :text, :schedule, :now)
        ON CONFLICT (name) DO UPDATE SET file = excluded.file, text = excluded.text,
          handled = CASE WHEN excluded.schedule IN ('', plans.schedule) THEN plans.handled ELSE excluded.handled END,
          schedule = CASE WHEN excluded.schedule = '' THEN plans.schedule ELSE excluded.schedule END\
        """,
        update ->
            update
                .bind("schedule", plan.schedule().map(Schedule::toString).orElse(""))
                .bind("now", now.toEpochMilli())
                .bindMethods(plan.copy()));
  }

  public Optional<PlanCopy> find(String name) {
    return database
        .query(
            "SELECT file, text FROM plans WHERE name = ?",
            row -> new PlanCopy(name, row.getString("file"), row.getString("text")),
            name)
        .stream()
        .findFirst();
  }

  /** The plans that have fed any history that this run fed, the latest to do so first. */
  public List<PlanCopy> sharingHistoryWith(String run) {
    return named(
        """
        SELECT plan_name FROM looks JOIN runs ON runs.id = looks.run
        WHERE history IN (SELECT history FROM looks WHERE run = ?)
        GROUP BY plan_name ORDER BY MAX(review) DESC\
        """,
        run);
  }

  /** The plans that have measured this device, the latest to do so first. */
  public List<PlanCopy> measuring(RunOrigin origin) {
    return named(
        "SELECT plan_name FROM runs WHERE device = ? AND source = ? AND route = 'PROVIDER' GROUP BY"
            + " plan_name ORDER BY MAX(serial) DESC",
        origin.device(),
        origin.source().name());
  }

  private List<PlanCopy> named(String query, Object... values) {
    return database.column(query, String.class, values).stream()
        .flatMap(name -> find(name).stream())
        .toList();
  }

  /** For a due run that failed before it could be stored. */
  public void setHandled(String name, Instant time) {
    database.execute("UPDATE plans SET handled = ? WHERE name = ?", time.toEpochMilli(), name);
  }

  /**
   * No run is due for any time up to this. It counts stored runs too, so none starts twice. A time
   * in the future came from a clock that was wrong, and would silence the schedule until then.
   */
  public Instant handled(String name, Instant now) {
    Instant horizon = now.plus(CLOCK_TOLERANCE);
    Optional<Instant> started = new RunTable(database).latestOf(name, horizon).map(Run::started);
    Instant skipped =
        Instant.ofEpochMilli(
            database.column("SELECT handled FROM plans WHERE name = ?", Long.class, name).get(0));
    if (skipped.isAfter(horizon)) {
      Instant corrected = started.orElse(now);
      setHandled(name, corrected);
      return corrected;
    }
    return started.filter(skipped::isBefore).orElse(skipped);
  }
}
