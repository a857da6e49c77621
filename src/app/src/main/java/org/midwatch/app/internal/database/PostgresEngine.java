package org.midwatch.app.internal.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.SqlStatements;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.midwatch.circuit.input.Secret;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A store that several machines share, directly or through a pooler in transaction mode. A thread
 * whose locks are lost can store nothing more, and therefore sends no more jobs.
 */
final class PostgresEngine implements DatabaseEngine {
  private static final int MAX_CONNECTIONS = 10;
  private static final int TIMEOUT_MILLIS = 10_000;

  private static final int LONGEST_READ_SECONDS = 60;
  private static final Set<String> TIMED_OUT = Set.of("55P03", "57014");

  private final PGSimpleDataSource direct;
  private final PGSimpleDataSource patient;
  private final HikariDataSource pool = new HikariDataSource();
  private final Map<Thread, AdvisoryLocks> locksByThread = new ConcurrentHashMap<>();

  PostgresEngine(Secret url) {
    direct = PostgresAddress.read(url);
    patient = PostgresAddress.read(url);
    patient.setSocketTimeout(0);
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
  public DataSource patientSource() {
    return patient;
  }

  @Override
  public String bytesType() {
    return "BYTEA";
  }

  @Override
  public void beginRead(Handle handle) {
    handle.getConfig(SqlStatements.class).setQueryTimeout(LONGEST_READ_SECONDS);
  }

  @Override
  public void beginWrite(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET LOCAL lock_timeout = " + Database.LOCK_PATIENCE.toMillis());
      AdvisoryLocks locks = locksByThread.get(Thread.currentThread());
      if (locks != null) {
        locks.fence(statement);
      }
    }
  }

  @Override
  public void probe(Duration patience) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout((int) patience.toSeconds());
      statement.execute(Database.EMPTY_WRITE);
    }
  }

  @Override
  public Optional<Lock> tryLock(String name) {
    try {
      AdvisoryLocks known = locksByThread.get(Thread.currentThread());
      AdvisoryLocks locks = known == null ? new AdvisoryLocks(direct.getConnection()) : known;
      locksByThread.put(Thread.currentThread(), locks);
      try {
        return locks.tryLock(name) ? Optional.of(() -> release(locks, name)) : Optional.empty();
      } finally {
        closeIfIdle(locks);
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
    if (TIMED_OUT.contains(state)) {
      return "another program has kept the store locked; end its transaction and try again";
    }
    if (state.equals("53100")) {
      return "the server's disk is full; free some space there and try again";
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

  private void release(AdvisoryLocks locks, String name) {
    try {
      locks.release(name);
    } catch (SQLException e) {
      // The lock went with its connection.
    }
    closeIfIdle(locks);
  }

  private void closeIfIdle(AdvisoryLocks locks) {
    if (locks.isEmpty()) {
      locksByThread.values().remove(locks);
      try {
        locks.close();
      } catch (SQLException e) {
        // The connection had broken, which ends its transaction too.
      }
    }
  }

  private OperationFailedException failure(SQLException cause) {
    return OperationFailedException.ofStorage(name() + ": " + causeAndCure(cause), cause);
  }
}
