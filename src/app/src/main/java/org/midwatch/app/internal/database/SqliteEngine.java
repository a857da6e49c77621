package org.midwatch.app.internal.database;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import javax.sql.DataSource;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;

/** A store in one file of the home, for one machine. */
final class SqliteEngine implements DatabaseEngine {
  private final Home home;
  private final SQLiteDataSource source;

  SqliteEngine(Home home) {
    this.home = home;
    try {
      Files.createDirectories(home.locks());
    } catch (IOException e) {
      throw OperationFailedException.writing(home.folder(), e);
    }
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    config.setBusyTimeout((int) Database.LOCK_PATIENCE.toMillis());
    config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
    // A batch's key must survive a power cut that its job would survive.
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    source = new SQLiteDataSource(config);
    source.setUrl("jdbc:sqlite:" + home.database().toUri());
  }

  @Override
  public String name() {
    return home.database().toString();
  }

  @Override
  public DataSource source() {
    return source;
  }

  @Override
  public void probe(Duration patience) throws SQLException {
    try (Connection connection = source.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA busy_timeout = " + patience.toMillis());
      statement.execute("BEGIN IMMEDIATE");
      statement.execute(Database.EMPTY_WRITE);
      statement.execute("ROLLBACK");
    }
  }

  @Override
  public String bytesType() {
    return "BLOB";
  }

  @Override
  public Optional<String> setUp() {
    return Optional.of("PRAGMA journal_mode = WAL");
  }

  @Override
  public Optional<Lock> tryLock(String name) {
    return FileLocks.attempt(home.locks().resolve(name));
  }

  @Override
  public String causeAndCure(SQLException refusal) {
    return switch (SQLiteErrorCode.getErrorCode(refusal.getErrorCode() & 0xff)) {
      case SQLITE_BUSY, SQLITE_LOCKED ->
          "another program has kept the store locked; close it and try again";
      case SQLITE_FULL, SQLITE_IOERR ->
          "the disk is full or failing; free some space and try again";
      case SQLITE_CORRUPT, SQLITE_NOTADB ->
          "the store is damaged or is no store, and was left as it is; restore it from a backup, or"
              + " choose another --home";
      case SQLITE_READONLY, SQLITE_CANTOPEN, SQLITE_PERM ->
          "the store cannot be opened for writing; check its permissions, or choose another --home";
      default ->
          "the store refused a request ("
              + refusal.getMessage()
              + "); restore it from a backup if this goes on";
    };
  }

  @Override
  public void close() {}
}
