package org.midwatch.app.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.midwatch.app.internal.host.Failure;
import org.midwatch.app.internal.host.Home;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** An open database at the current schema, whose failures come out as plain messages. */
final class Database implements AutoCloseable {
  static final int SCHEMA_VERSION = 1;

  private static final int BUSY_MILLISECONDS = 30_000;

  private final Home home;
  private final Jdbi jdbi;
  // While one connection stays open, SQLite does not fold up its log after every other one.
  private final Handle keptOpen;

  Database(Home home) {
    this.home = home;
    try {
      Files.createDirectories(home.locks());
    } catch (IOException e) {
      throw Failure.writing(home.folder(), e);
    }
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    config.setBusyTimeout(BUSY_MILLISECONDS);
    config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
    // A batch's key must survive a power cut that its job would survive.
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    SQLiteDataSource source = new SQLiteDataSource(config);
    source.setUrl("jdbc:sqlite:" + home.database().toUri());
    jdbi = Jdbi.create(source);
    migrate(source);
    keptOpen = explained(jdbi::open);
  }

  /** Runs queries. Within {@link #write} they join its transaction. */
  <T> T read(Function<Handle, T> work) {
    return explained(() -> jdbi.withHandle(work::apply));
  }

  /** Makes changes that all take effect or none do. A nested call joins the outer one. */
  void write(Consumer<Handle> work) {
    explained(
        () ->
            jdbi.inTransaction(
                handle -> {
                  work.accept(handle);
                  return true;
                }));
  }

  Optional<Lock> tryLock(String name) {
    return FileLocks.attempt(home.locks().resolve(name));
  }

  @Override
  public void close() {
    keptOpen.close();
  }

  private void migrate(DataSource source) {
    // Flyway takes about a second to find that it has nothing to do.
    if (storedVersion() == SCHEMA_VERSION) {
      return;
    }
    Lock alone = FileLocks.await(home.locks().resolve("schema"));
    try (alone) {
      read(handle -> handle.createQuery("PRAGMA journal_mode = WAL").mapTo(String.class).one());
      explained(
          () ->
              Flyway.configure(Database.class.getClassLoader())
                  .dataSource(source)
                  .locations("classpath:org/midwatch/app/internal/store/migrations")
                  .placeholders(Map.of("bytes", "BLOB"))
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
                            tables -> tables.getTables(null, null, "flyway_schema_history", null))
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
      throw new Failure(
          home.database()
              + ": a newer Midwatch wrote this store (format "
              + version
              + ", and this one reads up to "
              + SCHEMA_VERSION
              + "); upgrade Midwatch, or choose another --home");
    }
    return version;
  }

  private <T> T explained(Supplier<T> work) {
    try {
      return work.get();
    } catch (JdbiException | FlywayException e) {
      throw new Failure(home.database() + ": " + causeAndCure(e), e);
    }
  }

  private static String causeAndCure(RuntimeException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLiteException refusal) {
        return switch (SQLiteErrorCode.getErrorCode(refusal.getResultCode().code & 0xff)) {
          case SQLITE_BUSY, SQLITE_LOCKED ->
              "another program has kept the store locked; close it and try again";
          case SQLITE_FULL, SQLITE_IOERR ->
              "the disk is full or failing; free some space and try again";
          case SQLITE_CORRUPT, SQLITE_NOTADB ->
              "the store is damaged or is no store, and was left as it is; restore it from a"
                  + " backup, or choose another --home";
          case SQLITE_READONLY, SQLITE_CANTOPEN, SQLITE_PERM ->
              "the store cannot be opened for writing; check its permissions, or choose another"
                  + " --home";
          default ->
              "the store refused a request ("
                  + refusal.getMessage()
                  + "); restore it from a backup if this goes on";
        };
      }
    }
    return "the store cannot be used ("
        + String.valueOf(failure.getMessage()).lines().findFirst().orElse("")
        + "); restore it from a backup, or choose another --home";
  }
}
