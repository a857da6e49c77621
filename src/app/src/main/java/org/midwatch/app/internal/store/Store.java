package org.midwatch.app.internal.store;

import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.database.DatabaseCopy;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;

/** The tables of one home. */
public final class Store implements AutoCloseable {
  private final Home home;
  private final Database database;

  public Store(Home home) {
    this.home = home;
    database = new Database(home);
  }

  public Home home() {
    return home;
  }

  public DiskRoom room() {
    return new DiskRoom(home);
  }

  /** Throws, within seconds, if a write would fail or have to wait. */
  public void requireWritable() {
    database.requireWritable();
  }

  /** Fills an empty PostgreSQL store from this SQLite one, and returns each table's rows. */
  public Map<String, Long> copyInto(Store target) {
    return DatabaseCopy.copy(database, target.database);
  }

  public RunTable runs() {
    return new RunTable(database);
  }

  public CircuitTable circuits(String run) {
    return new CircuitTable(database, run);
  }

  public BatchTable batches(String run) {
    return new BatchTable(database, run);
  }

  public ResultTable results(String run) {
    return new ResultTable(database, run);
  }

  public JobSizeTable jobSizes(String provider, String device, String plan) {
    return new JobSizeTable(database, provider, device, plan);
  }

  public JobSizeTable jobSizes(Run run) {
    return jobSizes(run.origin().provider(), run.origin().device(), run.plan().name());
  }

  public PlanTable plans() {
    return new PlanTable(database);
  }

  public ReviewTable reviews() {
    return new ReviewTable(database);
  }

  public HistoryTable histories() {
    return new HistoryTable(database);
  }

  public ReadingTable readings(int history) {
    return new ReadingTable(database, history);
  }

  public AlertTable alerts() {
    return new AlertTable(database);
  }

  /** Those of the device that this run measured. */
  public FaultTable faults(Run run) {
    return new FaultTable(database, History.device(run));
  }

  public OutboxTable outbox() {
    return new OutboxTable(database);
  }

  /** Makes changes to several tables, all of which take effect or none. */
  public void atomically(Runnable changes) {
    database.write(handle -> changes.run());
  }

  /** Empty if another process or thread holds this lock. The name must suit a file. */
  public Optional<Lock> tryLock(String name) {
    return database.tryLock(name);
  }

  /** Waits for a lock that is only ever held briefly. */
  public Lock awaitLock(String name) {
    return database.awaitLock(name);
  }

  /** The file or the server, without a password. */
  public String name() {
    return database.name();
  }

  /** The connections to a store that several machines share; empty if it is for one machine. */
  public Optional<DataSource> shared() {
    return database.shared();
  }

  @Override
  public void close() {
    database.close();
  }
}
