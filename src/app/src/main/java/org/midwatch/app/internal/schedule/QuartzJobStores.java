package org.midwatch.app.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.store.Store;
import org.quartz.impl.jdbcjobstore.InvalidConfigurationException;
import org.quartz.impl.jdbcjobstore.JobStoreTX;
import org.quartz.impl.jdbcjobstore.PostgreSQLDelegate;
import org.quartz.simpl.RAMJobStore;
import org.quartz.spi.JobStore;
import org.quartz.utils.ConnectionProvider;
import org.quartz.utils.DBConnectionManager;

/** Where Quartz keeps its triggers: in memory for one machine, and in the store for a cluster. */
final class QuartzJobStores {
  // Quartz declares a machine dead about eight seconds after it should have checked in.
  private static final Duration CHECK_IN_INTERVAL = Duration.ofSeconds(3);

  private record Connections(DataSource source) implements ConnectionProvider {
    @Override
    public Connection getConnection() throws SQLException {
      return source.getConnection();
    }

    @Override
    public void initialize() {}

    @Override
    public void shutdown() {}
  }

  private QuartzJobStores() {}

  static JobStore of(Store store, String instance) {
    return store
        .shared()
        .<JobStore>map(source -> clustered(store, source, instance))
        .orElseGet(RAMJobStore::new);
  }

  private static JobStoreTX clustered(Store store, DataSource source, String instance) {
    DBConnectionManager.getInstance().addConnectionProvider(instance, new Connections(source));
    JobStoreTX jobs = new JobStoreTX();
    jobs.setDataSource(instance);
    jobs.setIsClustered(true);
    jobs.setClusterCheckinInterval(CHECK_IN_INTERVAL.toMillis());
    Lock lock = store.awaitLock("schema");
    try (lock;
        InputStream script =
            requireNonNull(JobStoreTX.class.getResourceAsStream("tables_postgres.sql"))) {
      jobs.setDriverDelegateClass(PostgreSQLDelegate.class.getName());
      String tables = new String(script.readAllBytes(), UTF_8);
      Jdbi.create(source)
          .useTransaction(
              handle -> {
                // The script starts by dropping them.
                if (handle
                    .select("SELECT to_regclass('qrtz_locks') IS NULL")
                    .mapTo(Boolean.class)
                    .one()) {
                  handle.createScript(tables.replace("COMMIT;", "")).execute();
                }
              });
    } catch (IOException | InvalidConfigurationException | JdbiException e) {
      throw new OperationFailedException(
          store.name()
              + ": the scheduler's tables cannot be made; check that the user may create tables",
          e);
    }
    return jobs;
  }
}
