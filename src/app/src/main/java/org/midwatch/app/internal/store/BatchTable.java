package org.midwatch.app.internal.store;

import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.circuit.provider.AccountId;
import org.midwatch.circuit.provider.JobId;

/** One run's batches, and the account that they are sent under. */
public final class BatchTable {
  private final Database database;
  private final String run;

  BatchTable(Database database, String run) {
    this.database = database;
    this.run = run;
  }

  /** Adds a batch, or stores its new state. */
  public void save(StoredBatch batch) {
    database.update(
        """
        INSERT INTO batches (run, number, batch_key, attempt, positions, estimate, state, sendings, cap, job, charged, detail)
        VALUES (:run, :number, :key, :attempt, :positionList, :estimate, :state, :sendings, :cap, :jobName, :charged, :detail)
        ON CONFLICT (run, number) DO UPDATE SET state = excluded.state,
          positions = excluded.positions, estimate = excluded.estimate,
          sendings = excluded.sendings, cap = excluded.cap, job = excluded.job,
          charged = excluded.charged, detail = excluded.detail\
        """,
        update ->
            update
                .bind("run", run)
                .bind("positionList", Columns.json(batch.positions()))
                .bind("jobName", batch.job().map(JobId::value).orElse(""))
                .bindMethods(batch));
  }

  public List<StoredBatch> all() {
    return database.query(
        "SELECT * FROM batches WHERE run = ? ORDER BY number",
        row ->
            new StoredBatch(
                row.getString("batch_key"),
                row.getInt("number"),
                row.getInt("attempt"),
                Columns.integers(row.getString("positions")),
                row.getDouble("estimate"),
                StoredBatch.State.valueOf(row.getString("state")),
                row.getInt("sendings"),
                row.getDouble("cap"),
                Optional.of(row.getString("job")).filter(job -> !job.isEmpty()).map(JobId::new),
                Columns.optionalDouble(row, "charged"),
                row.getString("detail")),
        run);
  }

  public void setAccount(List<AccountId> account) {
    database.write(
        handle ->
            account.forEach(
                id ->
                    handle.execute(
                        "INSERT INTO run_accounts (run, kind, digest) VALUES (?, ?, ?)",
                        run,
                        id.kind(),
                        id.digest())));
  }

  /** Empty until a job is about to be sent, and for a provider that has no accounts. */
  public List<AccountId> account() {
    return database.query(
        "SELECT * FROM run_accounts WHERE run = ? ORDER BY kind",
        row -> new AccountId(row.getString("kind"), row.getString("digest")),
        run);
  }
}
