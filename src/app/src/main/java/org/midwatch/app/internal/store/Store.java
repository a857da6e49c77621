package org.midwatch.app.internal.store;

import java.util.Optional;
import javax.sql.DataSource;
import org.midwatch.app.internal.host.Home;

/** The tables of one home. */
public final class Store implements AutoCloseable {
  private final Database database;

  public Store(Home home) {
    database = new Database(home);
  }

  public Runs runs() {
    return new Runs(database);
  }

  public Circuits circuits(String run) {
    return new Circuits(database, run);
  }

  public Batches batches(String run) {
    return new Batches(database, run);
  }

  public Results results(String run) {
    return new Results(database, run);
  }

  public Plans plans() {
    return new Plans(database);
  }

  public Reviews reviews() {
    return new Reviews(database);
  }

  public Histories histories() {
    return new Histories(database);
  }

  public Readings readings(int history) {
    return new Readings(database, history);
  }

  public Alerts alerts() {
    return new Alerts(database);
  }

  /** Those of the device that this run measured. */
  public Faults faults(Run run) {
    return new Faults(database, History.device(run));
  }

  public Outbox outbox() {
    return new Outbox(database);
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
