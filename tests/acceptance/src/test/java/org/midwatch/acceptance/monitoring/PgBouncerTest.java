package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;

/** PostgreSQL behind PgBouncer in transaction mode. */
class PgBouncerTest {
  @Test
  void nightsRunAndLocksExcludeAreFreedAndFenceOffTheirLoser(@TempDir Path folder)
      throws Exception {
    NightlyPlan nightly = new NightlyPlan(folder);
    CliHarness cli = nightly.cli;
    try (OwnPostgres postgres = new OwnPostgres();
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      cli.environment().put("MIDWATCH_DATABASE", postgres.behindPgBouncer());
      nightly.extra = NightlyPlan.AT_TWO;
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      List<String> rivals = new CopyOnWriteArrayList<>();
      vendor.before(
          Stage.SUBMIT,
          1,
          () ->
              rivals.addAll(
                  List.of(cli.midwatch("run", plan).err(), cli.midwatch("resume", "last").err())));

      nightly.night(plan).expecting(0);

      assertThat(rivals).hasSize(2).allMatch(said -> said.contains("another process"));
      try (RunningDashboard dashboard = new RunningDashboard(cli, "serve", plan)) {
        NightlyPlan.await(
            "the scheduler has run the second night",
            () -> dashboard.err.toString().contains("is complete"));
        assertThat(dashboard.page("/healthz")).isEqualTo("ok\n");
        assertThat(dashboard.page("/histories/1")).contains("check");
      }
      assertThat(vendor.ledger()).hasSize(2);
      assertThat(advisoryLocks(postgres, "count(*)")).isEqualTo("0");

      try (Store first = nightly.store();
          Store second = nightly.store()) {
        Lock outer = first.tryLock("outer").orElseThrow();
        first.tryLock("inner").orElseThrow().close();
        second.tryLock("inner").orElseThrow().close();
        assertThat(second.tryLock("outer")).isEmpty();
        assertThat(
                advisoryLocks(
                    postgres,
                    "count(*) FILTER (WHERE pid IN (SELECT pid FROM pg_stat_activity WHERE"
                        + " backend_xmin IS NULL))"))
            .as("holders with no snapshot")
            .isEqualTo("1");

        // A write that is under way when its lock is lost keeps the next holder out until it ends.
        first.atomically(
            () -> {
              assertThat(
                      advisoryLocks(
                          postgres,
                          "bool_and(pg_terminate_backend(pid, 5000)) FILTER (WHERE mode ="
                              + " 'ExclusiveLock')"))
                  .isEqualTo("t");
              assertThat(second.tryLock("outer")).isEmpty();
            });
        second.tryLock("outer").orElseThrow().close();
        assertThatThrownBy(() -> first.plans().setHandled("night", cli.now()))
            .hasMessageContaining("cannot be reached");
        outer.close();
      }
    }
  }

  @Test
  @Tag("slow")
  void theLocksOfAKilledProcessAreFreed(@TempDir Path folder) throws Exception {
    NightlyPlan nightly = new NightlyPlan(folder);
    try (OwnPostgres postgres = new OwnPostgres();
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      nightly.cli.environment().put("MIDWATCH_DATABASE", postgres.behindPgBouncer());
      CompletableFuture<Process> started = new CompletableFuture<>();
      vendor.killAfter(Stage.SUBMIT, 1, () -> started.join().destroyForcibly().onExit().join());
      started.complete(
          nightly.cli.process("run", nightly.plan(vendor.backend(), vendor.environment())).start());
      assertThat(started.join().waitFor()).isEqualTo(137);

      NightlyPlan.await(
          "its locks are gone", () -> advisoryLocks(postgres, "count(*)").equals("0"));

      nightly.cli.json("resume", "last").expecting(0);
      assertThat(vendor.ledger()).hasSize(1);
    }
  }

  private static String advisoryLocks(OwnPostgres postgres, String aggregate) {
    return postgres
        .connect()
        .withHandle(
            handle ->
                handle
                    .select("SELECT " + aggregate + " FROM pg_locks WHERE locktype = 'advisory'")
                    .mapTo(String.class)
                    .one());
  }
}
