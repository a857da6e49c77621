package org.midwatch.app.internal.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * One thread's PostgreSQL locks. They belong to a transaction that stays open, the one thing that a
 * pooler in transaction mode keeps on one server connection and ends when its client dies.
 *
 * <p>Writes go over other connections. Each shares a second lock, the fence, and then checks that
 * the locks are still there; a new holder must find the fence free. So no write of an old holder
 * can land after a new one has begun.
 */
final class AdvisoryLocks implements AutoCloseable {
  // The keepalives free the locks of a machine that lost power within about a minute.
  private static final String SETTINGS =
      """
      SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10;
      SET LOCAL tcp_keepalives_count = 3; SET LOCAL idle_in_transaction_session_timeout = 0\
      """;

  private record Taken(String name, Savepoint before) {}

  private final Connection connection;
  private final Deque<Taken> newestFirst = new ArrayDeque<>();
  private final Set<String> held = new HashSet<>();

  AdvisoryLocks(Connection connection) throws SQLException {
    this.connection = connection;
    connection.setAutoCommit(false);
  }

  boolean isEmpty() {
    return held.isEmpty();
  }

  boolean tryLock(String name) throws SQLException {
    if (held.contains(name)) {
      return false;
    }
    renewSettings();
    Savepoint before = connection.setSavepoint();
    if (!ask("SELECT pg_try_advisory_xact_lock(" + key(name) + ")") || !isFenceFree(name)) {
      undo(before);
      return false;
    }
    newestFirst.push(new Taken(name, before));
    held.add(name);
    return true;
  }

  /** A lock that was taken before others that are still held lasts until they go too. */
  void release(String name) throws SQLException {
    held.remove(name);
    while (!newestFirst.isEmpty() && !held.contains(newestFirst.element().name())) {
      undo(newestFirst.pop().before());
    }
  }

  /** Throws if the locks are lost. If not, nobody else gets them before the writer has ended. */
  void fence(Statement writer) throws SQLException {
    for (String name : held) {
      writer.execute("SELECT pg_advisory_xact_lock_shared(" + fenceKey(name) + ")");
    }
    renewSettings();
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      connection.rollback();
    }
  }

  private boolean isFenceFree(String name) throws SQLException {
    Savepoint before = connection.setSavepoint();
    boolean free = ask("SELECT pg_try_advisory_xact_lock(" + fenceKey(name) + ")");
    undo(before);
    return free;
  }

  private void undo(Savepoint before) throws SQLException {
    connection.rollback(before);
    connection.releaseSavepoint(before);
  }

  // These take no snapshot, so the open transaction does not hold up the server's vacuum.
  private void renewSettings() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(SETTINGS);
    }
  }

  private boolean ask(String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet answer = statement.executeQuery(query)) {
      return answer.next() && answer.getBoolean(1);
    }
  }

  private static long key(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).getMostSignificantBits();
  }

  private static long fenceKey(String name) {
    return key("fence of " + name);
  }
}
