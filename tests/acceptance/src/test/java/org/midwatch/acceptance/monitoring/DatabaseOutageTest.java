package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;

/** A database that is stopped or locked. */
class DatabaseOutageTest {
  private final NightlyPlan nightly;
  private final CliHarness cli;
  private final WebhookReceiver hooks = new WebhookReceiver();

  DatabaseOutageTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
    nightly.extra = hooks.section() + NightlyPlan.AT_TWO;
  }

  @AfterEach
  void stop() {
    hooks.close();
  }

  @Test
  void aServerThatStopsInMidRunIsReportedAndThePaidShotsAreCollectedTheNextNight()
      throws Exception {
    try (OwnPostgres postgres = new OwnPostgres();
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      cli.environment().put("MIDWATCH_DATABASE", postgres.url());
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      vendor.before(Stage.SUBMIT, 1, postgres::stop);

      try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
        assertThat(nightly.night(plan).expecting(1).err()).contains("cannot be reached");
        assertUnhealthy(dashboard);
      }
      nightly.night(plan).expecting(1);
      // A service manager starts it again and again.
      cli.midwatch("serve", plan, "--port", 0).expecting(1);
      cli.midwatch("serve", plan, "--port", 0).expecting(1);

      assertThat(hooks.alerts("failed"))
          .hasSize(3)
          .allMatch(alert -> alert.contains("cannot be reached"));
      assertThat(hooks.heartbeats()).isZero();
      assertThat(vendor.ledger()).hasSize(1);

      postgres.start();
      nightly.night(plan).expecting(0);

      assertThat(nightly.runs())
          .extracting(run -> run.path("status").asText())
          .containsExactly("complete", "complete");
      assertThat(vendor.ledger()).hasSize(2);
      assertThat(hooks.heartbeats()).isEqualTo(2);
    }
  }

  @Test
  @Tag("slow")
  void serveTellsOfAnOutageBeforeANightIsLostAndOfItsEnd() throws Exception {
    try (OwnPostgres postgres = new OwnPostgres()) {
      cli.environment().put("MIDWATCH_DATABASE", postgres.url());
      try (RunningDashboard dashboard = new RunningDashboard(cli, "serve", simulated())) {
        postgres.stop();
        NightlyPlan.await("they are told", () -> !hooks.alerts("failed").isEmpty());
        assertUnhealthy(dashboard);
        postgres.start();
        NightlyPlan.await("they are told again", () -> hooks.alerts("failed").size() > 1);

        assertThat(hooks.alerts("failed"))
            .extracting(alert -> alert.split(" ", 2)[0])
            .containsExactly("opened", "resolved");
        assertThat(dashboard.page("/healthz")).isEqualTo("ok\n");
        cli.pass(Duration.ofDays(1));
        NightlyPlan.await("the next night has run", () -> hooks.heartbeats() == 1);
        assertThat(dashboard.err.toString()).doesNotContain("\tat ", "has a fault");
      }
    }
  }

  @Test
  @Tag("slow")
  void aLockedSqliteStoreIsWaitedForAndThenReported() throws Exception {
    nightly.night(simulated()).expecting(0);
    assertLockIsReported(
        Jdbi.create("jdbc:sqlite:" + cli.home().resolve("midwatch.db")),
        "UPDATE runs SET shots = shots");
  }

  @Test
  @Tag("slow")
  void aLockedPostgresStoreIsWaitedForAndThenReported() throws Exception {
    try (OwnPostgres postgres = new OwnPostgres()) {
      cli.environment().put("MIDWATCH_DATABASE", postgres.url());
      nightly.night(simulated()).expecting(0);
      assertLockIsReported(postgres.connect(), "LOCK TABLE runs, plans IN EXCLUSIVE MODE");
    }
  }

  private void assertLockIsReported(Jdbi database, String statement) throws Exception {
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve");
        Handle other = database.open()) {
      other.begin().execute(statement);

      assertThat(nightly.night(simulated()).expecting(1).err()).contains("locked");

      assertThat(hooks.alerts("failed")).singleElement().asString().contains("locked");
      assertUnhealthy(dashboard);
      assertThat(nightly.runs()).hasSize(1);
      other.rollback();
      assertThat(dashboard.page("/healthz")).isEqualTo("ok\n");
    }
    assertThat(hooks.heartbeats()).isEqualTo(1);
  }

  private Path simulated() {
    return nightly.plan(NightlyPlan.simulator(NightlyPlan.misreports(0.01)));
  }

  private static void assertUnhealthy(RunningDashboard dashboard) throws IOException {
    assertThat(dashboard.send(dashboard.to("/healthz")).status()).isEqualTo(503);
    assertThat(dashboard.page("/metrics")).contains("midwatch_store_up 0");
  }
}
