package org.midwatch.app.internal.database;

import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.jdbi.v3.core.ConnectionFactory;

/** What differs from one kind of database to another. */
sealed interface DatabaseEngine extends AutoCloseable permits SqliteEngine, PostgresEngine {
  /** The store's name in messages. It holds no password. */
  String name();

  DataSource source();

  ConnectionFactory connections();

  /** The type of a column of bytes. */
  String bytesType();

  /** A query to run before the tables are made. */
  default Optional<String> setUp() {
    return Optional.empty();
  }

  Optional<Lock> tryLock(String name);

  String causeAndCure(SQLException refusal);

  @Override
  void close();
}
