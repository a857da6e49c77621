package org.midwatch.app.internal.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jdbi.v3.core.ConnectionFactory;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.midwatch.circuit.input.Secret;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A store that several machines share. A thread that holds locks does all its work on the
 * connection that holds them, so that once they are lost it can store nothing more, and therefore
 * sends no more jobs.
 */
final class PostgresEngine implements DatabaseEngine, ConnectionFactory {
  private static final int MAX_CONNECTIONS = 10;
  private static final int TIMEOUT_MILLIS = 10_000;

  private record LockSession(Connection connection, Set<String> locks) {}

  private final PGSimpleDataSource direct;
  private final HikariDataSource pool = new HikariDataSource();
  private final Map<Thread, LockSession> sessions = new ConcurrentHashMap<>();

  PostgresEngine(Secret url) {
    direct = PostgresAddress.read(url);
    // The pool would retry until its timeout, and log a stack trace.
    try {
      direct.getConnection().close();
    } catch (SQLException e) {
      throw failure(e);
    }
    pool.setDataSource(direct);
    pool.setMinimumIdle(1);
    pool.setMaximumPoolSize(MAX_CONNECTIONS);
    pool.setConnectionTimeout(TIMEOUT_MILLIS);
    pool.setInitializationFailTimeout(-1);
  }

  @Override
  public String name() {
    return "postgresql://"
        + String.join(",", direct.getServerNames())
        + "/"
        + direct.getDatabaseName();
  }

  @Override
  public DataSource source() {
    return pool;
  }

  @Override
  public ConnectionFactory connections() {
    return this;
  }

  @Override
  public String bytesType() {
    return "BYTEA";
  }

  @Override
  public Connection openConnection() throws SQLException {
    LockSession session = sessions.get(Thread.currentThread());
    return session == null ? pool.getConnection() : session.connection();
  }

  @Override
  public void closeConnection(Connection connection) throws SQLException {
    LockSession session = sessions.get(Thread.currentThread());
    if (session == null || !session.connection().equals(connection)) {
      connection.close();
    }
  }

  @Override
  public Optional<Lock> tryLock(String name) {
    try {
      LockSession known = sessions.get(Thread.currentThread());
      LockSession session =
          known == null ? new LockSession(direct.getConnection(), new HashSet<>()) : known;
      sessions.put(Thread.currentThread(), session);
      try {
        if (session.locks().contains(name)
            || !queryLock(session, "SELECT pg_try_advisory_lock(?)", name)) {
          return Optional.empty();
        }
        session.locks().add(name);
        return Optional.of(() -> release(session, name));
      } finally {
        closeIfIdle(session);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public String causeAndCure(SQLException refusal) {
    String state = Objects.requireNonNullElse(refusal.getSQLState(), "08");
    String detail =
        " (" + String.valueOf(refusal.getMessage()).lines().findFirst().orElse("") + "); ";
    if (state.startsWith("28")) {
      return "the server refused the login"
          + detail
          + "check the user and password in "
          + Home.DATABASE_VARIABLE;
    }
    if (state.startsWith("3D")) {
      return "there is no such database; make it with createdb";
    }
    if (state.startsWith("08") || state.startsWith("57")) {
      return "the server cannot be reached"
          + detail
          + "start it, or check "
          + Home.DATABASE_VARIABLE;
    }
    return "the server refused a request"
        + detail
        + "check the user's rights and the server's free space";
  }

  @Override
  public void close() {
    pool.close();
  }

  private void release(LockSession session, String name) {
    session.locks().remove(name);
    try {
      try {
        queryLock(session, "SELECT pg_advisory_unlock(?)", name);
      } finally {
        closeIfIdle(session);
      }
    } catch (SQLException e) {
      // The lock went with its connection.
    }
  }

  private void closeIfIdle(LockSession session) throws SQLException {
    if (session.locks().isEmpty()) {
      sessions.values().remove(session);
      session.connection().close();
    }
  }

  private static boolean queryLock(LockSession session, String query, String name)
      throws SQLException {
    try (PreparedStatement statement = session.connection().prepareStatement(query)) {
      statement.setLong(1, UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).getMostSignificantBits());
      try (ResultSet answer = statement.executeQuery()) {
        return answer.next() && answer.getBoolean(1);
      }
    }
  }

  private OperationFailedException failure(SQLException cause) {
    return new OperationFailedException(name() + ": " + causeAndCure(cause), cause);
  }
}
