package org.midwatch.app.internal.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;

/** What differs from one kind of database to another. */
sealed interface DatabaseEngine extends AutoCloseable permits SqliteEngine, PostgresEngine {
  /** The store's name in messages. It holds no password. */
  String name();

  DataSource source();

  /** The type of a column of bytes. */
  String bytesType();

  /** A query to run before the tables are made. */
  default Optional<String> setUp() {
    return Optional.empty();
  }

  /** The connections for a migration, which may take any time. */
  default DataSource patientSource() {
    return source();
  }

  /** Called when a query begins outside a transaction. */
  default void beginRead(Handle handle) {}

  /** Called at the start of each transaction that writes. */
  default void beginWrite(Connection connection) throws SQLException {}

  /** Throws unless a write could begin within this time. It changes nothing. */
  void probe(Duration patience) throws SQLException;

  Optional<Lock> tryLock(String name);

  String causeAndCure(SQLException refusal);

  @Override
  void close();
}
