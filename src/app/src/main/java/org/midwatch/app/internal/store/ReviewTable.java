package org.midwatch.app.internal.store;

import java.util.Optional;
import java.util.Set;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.records.Run;

/** Which runs have been reviewed for alerts. */
public final class ReviewTable {
  private static final String OF_PLAN = "run IN (SELECT id FROM runs WHERE plan_name = ?)";

  private final Database database;

  ReviewTable(Database database) {
    this.database = database;
  }

  /** Held by whoever changes reviews, histories or alerts. */
  public Lock lock() {
    return database.awaitLock("reviews");
  }

  /** Records that a run has been reviewed, and returns the review's serial number. */
  public int add(Run run) {
    int serial = database.nextNumber("reviews", "serial");
    Optional<String> first = originalOf(run);
    database.write(
        handle -> {
          handle
              .createUpdate("INSERT INTO reviews (serial, run, repeats) VALUES (?, ?, ?)")
              .bind(0, serial)
              .bind(1, run.id())
              .bind(2, first.orElse(null))
              .execute();
          first.ifPresent(
              id -> handle.execute("UPDATE reviews SET second_seed = NULL WHERE run = ?", id));
        });
    return serial;
  }

  /** Stored before the second run starts, so that it is recognised even after a crash. */
  public void expectRemeasurement(Run first, long seed) {
    database.write(
        handle -> {
          // A plan's fixed seed gives the same second seed each night, and an earlier remeasurement
          // may never have started.
          handle.execute(
              "UPDATE reviews SET second_seed = NULL WHERE second_seed = ? AND " + OF_PLAN,
              seed,
              first.plan().name());
          handle.execute("UPDATE reviews SET second_seed = ? WHERE run = ?", seed, first.id());
        });
  }

  /** The run whose odd sites this one measures again. */
  public Optional<String> originalOf(Run run) {
    return database
        .column(
            "SELECT run FROM reviews WHERE second_seed = ? AND "
                + OF_PLAN
                + " UNION SELECT repeats FROM reviews WHERE run = ? AND repeats IS NOT"
                + " NULL",
            String.class,
            run.seed(),
            run.plan().name(),
            run.id())
        .stream()
        .findFirst();
  }

  public Set<String> remeasurements() {
    return Set.copyOf(
        database.column("SELECT run FROM reviews WHERE repeats IS NOT NULL", String.class));
  }
}
