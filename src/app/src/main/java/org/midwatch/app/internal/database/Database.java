package org.midwatch.app.internal.database;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;

/** An open database at the current schema, whose failures come out as plain messages. */
public final class Database implements AutoCloseable {
  static final int SCHEMA_VERSION = 3;

  private final DatabaseEngine engine;
  private final Jdbi jdbi;
  // While one connection stays open, SQLite does not fold up its log after every other one.
  private final Optional<Handle> keptOpen;

  public Database(Home home) {
    engine =
        home.server()
            .<DatabaseEngine>map(PostgresEngine::new)
            .orElseGet(() -> new SqliteEngine(home));
    jdbi = Jdbi.create(engine.connections());
    try {
      migrate();
      keptOpen =
          engine instanceof SqliteEngine
              ? Optional.of(translatingErrors(jdbi::open))
              : Optional.empty();
    } catch (OperationFailedException e) {
      engine.close();
      throw e;
    }
  }

  public String name() {
    return engine.name();
  }

  /** Empty if the store is for one machine. */
  public Optional<DataSource> shared() {
    return engine instanceof PostgresEngine ? Optional.of(engine.source()) : Optional.empty();
  }

  /** Runs queries. Within {@link #write} they join its transaction. */
  public <T> T read(Function<Handle, T> work) {
    return translatingErrors(() -> jdbi.withHandle(work::apply));
  }

  /** Makes changes that all take effect or none do. A nested call joins the outer one. */
  public void write(Consumer<Handle> work) {
    translatingErrors(
        () ->
            jdbi.inTransaction(
                handle -> {
                  work.accept(handle);
                  return true;
                }));
  }

  /** One more than the highest in a column. The caller holds a lock that makes it unique. */
  public int nextNumber(String table, String column) {
    return read(
        handle ->
            handle
                .select("SELECT COALESCE(MAX(" + column + "), 0) + 1 FROM " + table)
                .mapTo(Integer.class)
                .one());
  }

  public Optional<Lock> tryLock(String name) {
    return engine.tryLock(name);
  }

  public Lock awaitLock(String name) {
    while (true) {
      Optional<Lock> lock = tryLock(name);
      if (lock.isPresent()) {
        return lock.get();
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  @Override
  public void close() {
    keptOpen.ifPresent(Handle::close);
    engine.close();
  }

  private void migrate() {
    // Flyway takes about a second to find that it has nothing to do.
    if (storedVersion() == SCHEMA_VERSION) {
      return;
    }
    Lock lock = awaitLock("schema");
    try (lock) {
      read(
          handle -> {
            engine.prepare(handle);
            return true;
          });
      translatingErrors(
          () ->
              Flyway.configure(Database.class.getClassLoader())
                  .dataSource(engine.source())
                  .locations("classpath:org/midwatch/app/internal/store/migrations")
                  .placeholders(Map.of("bytes", engine.bytesType()))
                  .load()
                  .migrate());
    }
  }

  private int storedVersion() {
    int version =
        read(
            handle ->
                handle
                        .queryMetadata(
                            tables ->
                                tables.getTables(
                                    null,
                                    tables.getConnection().getSchema(),
                                    "flyway_schema_history",
                                    null))
                        .mapToMap()
                        .list()
                        .isEmpty()
                    ? 0
                    : handle
                        .createQuery(
                            "SELECT COALESCE(MAX(CAST(version AS INTEGER)), 0) FROM"
                                + " flyway_schema_history WHERE success")
                        .mapTo(Integer.class)
                        .one());
    if (version > SCHEMA_VERSION) {
      throw new OperationFailedException(
          name()
              + ": a newer Midwatch wrote this store (format "
              + version
              + ", and this one reads up to "
              + SCHEMA_VERSION
              + "); upgrade Midwatch, or choose another --home");
    }
    return version;
  }

  private <T> T translatingErrors(Supplier<T> work) {
    try {
      return work.get();
    } catch (JdbiException | FlywayException e) {
      throw new OperationFailedException(name() + ": " + causeAndCure(e), e);
    }
  }

  private String causeAndCure(RuntimeException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException refusal) {
        // A failed batch quotes its whole statement; the server's own words come next.
        return engine.causeAndCure(Objects.requireNonNullElse(refusal.getNextException(), refusal));
      }
    }
    return "the store cannot be used ("
        + String.valueOf(failure.getMessage()).lines().findFirst().orElse("")
        + "); restore it from a backup, or choose another --home";
  }
}
