package org.midwatch.app.internal.store;

import java.util.List;
import org.midwatch.app.internal.database.Database;

/** The job sizes that one device has imposed on one plan's experiments. */
public final class JobSizeTable {
  private static final String OWN = " WHERE provider = ? AND device = ? AND plan = ?";

  /**
   * The most circuits that a job with this experiment may hold.
   *
   * @param stated the plan's {@code job_circuits} when the size was learned, or 0
   * @param run in which a larger job was refused
   */
  public record Entry(String experiment, int stated, int circuits, String run) {}

  private final Database database;
  private final String provider;
  private final String device;
  private final String plan;

  JobSizeTable(Database database, String provider, String device, String plan) {
    this.database = database;
    this.provider = provider;
    this.device = device;
    this.plan = plan;
  }

  public List<Entry> all() {
    return database.query(
        "SELECT * FROM job_sizes" + OWN + " ORDER BY experiment",
        row ->
            new Entry(
                row.getString("experiment"),
                row.getInt("stated"),
                row.getInt("circuits"),
                row.getString("run")),
        provider,
        device,
        plan);
  }

  public void save(Entry entry) {
    database.execute(
        """
        INSERT INTO job_sizes (provider, device, plan, experiment, stated, circuits, run)
        VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (provider, device, plan, experiment)
        DO UPDATE SET stated = excluded.stated, circuits = excluded.circuits, run = excluded.run\
        """,
        provider,
        device,
        plan,
        entry.experiment(),
        entry.stated(),
        entry.circuits(),
        entry.run());
  }

  public void remove(String experiment) {
    database.execute(
        "DELETE FROM job_sizes" + OWN + " AND experiment = ?", provider, device, plan, experiment);
  }
}
