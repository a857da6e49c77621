package org.midwatch.app.internal.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.Update;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;

/** An open database at the current schema, whose failures come out as plain messages. */
public final class Database implements AutoCloseable {
  static final int SCHEMA_VERSION = 7;

  static final Duration LOCK_PATIENCE = Duration.ofSeconds(30);
  static final String EMPTY_WRITE = "UPDATE runs SET shots = shots WHERE FALSE";
  private static final Duration PROBE_PATIENCE = Duration.ofSeconds(5);

  /** Makes a value of one row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final DatabaseEngine engine;
  private final Jdbi jdbi;
  // While one connection stays open, SQLite does not checkpoint its log whenever another closes.
  private final Optional<Handle> keptOpen;

  public Database(Home home) {
    engine =
        home.server()
            .<DatabaseEngine>map(PostgresEngine::new)
            .orElseGet(() -> new SqliteEngine(home));
    jdbi = Jdbi.create(engine.source());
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
    return translatingErrors(
        () ->
            jdbi.withHandle(
                handle -> {
                  if (!handle.isInTransaction()) {
                    engine.beginRead(handle);
                  }
                  return work.apply(handle);
                }));
  }

  /** Makes changes that all take effect or none do. A nested call joins the outer one. */
  public void write(Consumer<Handle> work) {
    translatingErrors(
        () ->
            jdbi.withHandle(
                handle -> {
                  boolean outermost = !handle.isInTransaction();
                  return handle.inTransaction(
                      same -> {
                        if (outermost) {
                          engine.beginWrite(handle.getConnection());
                        }
                        work.accept(handle);
                        return true;
                      });
                }));
  }

  /** Throws, within seconds, if a write would fail or have to wait. */
  public void requireWritable() {
    translatingErrors(
        () -> {
          engine.probe(PROBE_PATIENCE);
          return true;
        });
  }

  public <T> List<T> query(String sql, RowReader<T> reader, Object... values) {
    return read(
        handle -> handle.select(sql, values).map((row, context) -> reader.read(row)).list());
  }

  /** The values of a query that has one column. */
  public <T> List<T> column(String sql, Class<T> type, Object... values) {
    return read(handle -> handle.select(sql, values).mapTo(type).list());
  }

  public void execute(String sql, Object... values) {
    write(handle -> handle.execute(sql, values));
  }

  /** Executes a statement whose parameters have names. */
  public void update(String sql, UnaryOperator<Update> binder) {
    write(handle -> binder.apply(handle.createUpdate(sql)).execute());
  }

  /** One more than the highest in a column. The caller holds a lock that makes it unique. */
  public int nextNumber(String table, String column) {
    return column("SELECT COALESCE(MAX(" + column + "), 0) + 1 FROM " + table, Integer.class)
        .get(0);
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
      engine.setUp().ifPresent(statement -> column(statement, String.class));
      translatingErrors(
          () ->
              Flyway.configure(Database.class.getClassLoader())
                  .dataSource(engine.patientSource())
                  .locations("classpath:org/midwatch/app/internal/store/migrations")
                  .placeholders(Map.of("bytes", engine.bytesType()))
                  .load()
                  .migrate());
    }
  }

  private int storedVersion() {
    if (!read(Database::hasMigrations)) {
      return 0;
    }
    int version =
        column(
                "SELECT COALESCE(MAX(CAST(version AS INTEGER)), 0) FROM flyway_schema_history WHERE"
                    + " success",
                Integer.class)
            .get(0);
    if (version > SCHEMA_VERSION) {
      throw OperationFailedException.ofStorage(
          name()
              + ": a newer Midwatch wrote this store (format "
              + version
              + ", and this one reads up to "
              + SCHEMA_VERSION
              + "); upgrade Midwatch, or choose another --home",
          null);
    }
    return version;
  }

  private static boolean hasMigrations(Handle handle) {
    return handle
        .queryMetadata(
            tables ->
                tables.getTables(
                    null, tables.getConnection().getSchema(), "flyway_schema_history", null))
        .mapToMap()
        .findFirst()
        .isPresent();
  }

  private interface Work<T> {
    T get() throws SQLException;
  }

  private <T> T translatingErrors(Work<T> work) {
    try {
      return work.get();
    } catch (JdbiException | FlywayException | SQLException e) {
      throw OperationFailedException.ofStorage(name() + ": " + causeAndCure(e), e);
    }
  }

  private String causeAndCure(Exception failure) {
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
