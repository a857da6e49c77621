package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.Main;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;
import org.midwatch.app.testing.SecretAssertions;
import org.midwatch.testing.Prerequisites;

class PostgresTest {
  private static final Instant FIRST_NIGHT = Instant.parse("2026-12-21T02:00:00Z");

  private final NightlyPlan nightly;
  private final CliHarness cli;
  private final String name = "test_" + UUID.randomUUID().toString().replace("-", "");
  private final Map<Process, Path> machines = new LinkedHashMap<>();
  private URI server;

  PostgresTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @BeforeEach
  void createDatabase() {
    String url = System.getenv("MIDWATCH_TEST_DATABASE");
    Prerequisites.require(
        url != null, "there is no PostgreSQL; run the tests under .ci/with-postgres");
    server = URI.create(url);
    administer("CREATE DATABASE " + name);
    cli.environment().put("MIDWATCH_DATABASE", server.resolve(name).toString());
  }

  @AfterEach
  void leaveNothingBehind() {
    machines.keySet().forEach(machine -> machine.destroyForcibly().onExit().join());
    if (server != null) {
      administer("DROP DATABASE " + name + " WITH (FORCE)");
    }
  }

  @Test
  void twoMachinesFireEachNightOnceAndOneFinishesTheRunOfTheOtherWhenItIsKilled() throws Exception {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().noise(misreports(0.01));
        Store store = nightly.store()) {
      nightly.extra =
          "  pace: {first_wait: 100ms, longest_wait: 200ms, listing_delay: 0s}\n"
              + NightlyPlan.AT_TWO;
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      // Just short of a night, so that both keep asking whether it has come.
      setClock(FIRST_NIGHT.minusMillis(500));
      start(plan, "a");
      start(plan, "b");
      NightlyPlan.await(
          "both serve",
          () -> machines.keySet().stream().allMatch(machine -> log(machine).contains("next at")));
      assertThat(vendor.ledger()).isEmpty();

      Instant second = FIRST_NIGHT.plus(Duration.ofDays(1));
      vendor.before(Stage.FETCH, 1, () -> setClock(second.minusMillis(500)));
      setClock(FIRST_NIGHT);
      NightlyPlan.await("the first night has ended", () -> store.histories().all().size() == 1);

      // The job is accepted, but its sender dies before it hears so.
      vendor.killAfter(
          Stage.SUBMIT,
          1,
          () ->
              machines.keySet().stream()
                  .filter(machine -> log(machine).contains("working on run 20261222"))
                  .forEach(machine -> machine.destroyForcibly().onExit().join()));
      setClock(second);
      NightlyPlan.await(
          "the second night has ended", () -> store.histories().all().get(0).nights() == 2);

      assertThat(machines.keySet().stream().filter(Process::isAlive))
          .singleElement()
          .satisfies(
              survivor ->
                  assertThat(log(survivor))
                      .containsPattern("run 20261222\\S+ is complete")
                      .doesNotContain("\tat "));
      assertThat(nightly.runs())
          .extracting(run -> run.path("started").asText() + " " + run.path("status").asText())
          .containsExactly(second + " complete", FIRST_NIGHT + " complete");
      assertThat(vendor.requests(Stage.SUBMIT)).isEqualTo(2);
      assertThat(vendor.ledger()).hasSize(2);
      SecretAssertions.assertNone(Set.of(password()), "", cli.folder());
    }
  }

  @Test
  void aScheduleStoredUnderTheJobClassOfRelease010IsRecoveredAndKept() throws Exception {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().noise(misreports(0.01));
        Store store = nightly.store()) {
      nightly.extra =
          "  pace: {first_wait: 100ms, longest_wait: 200ms, listing_delay: 0s}\n"
              + NightlyPlan.AT_TWO;
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      setClock(FIRST_NIGHT.minusMillis(500));
      start(plan, "old");
      Process old = machines.keySet().iterator().next();
      NightlyPlan.await("it serves", () -> log(old).contains("next at"));
      vendor.killAfter(Stage.SUBMIT, 1, () -> old.destroyForcibly().onExit().join());
      setClock(FIRST_NIGHT);
      NightlyPlan.await("it has died in mid-run", () -> !old.isAlive());

      Jdbi quartz = connect("/" + name);
      quartz.useHandle(
          handle ->
              handle.execute(
                  "UPDATE qrtz_job_details SET job_class_name = ?",
                  "org.midwatch.app.internal.watch.Timetable$Visit"));
      String firing =
          column(
                  quartz,
                  "SELECT entry_id FROM qrtz_fired_triggers WHERE requests_recovery AND state ="
                      + " 'EXECUTING'")
              .get(0);

      Instant second = FIRST_NIGHT.plus(Duration.ofDays(1));
      vendor.before(Stage.FETCH, 1, () -> setClock(second.minusMillis(500)));
      start(plan, "new");
      NightlyPlan.await("the first night has ended", () -> store.histories().all().size() == 1);
      setClock(second);
      NightlyPlan.await(
          "the second night has ended", () -> store.histories().all().get(0).nights() == 2);

      assertThat(nightly.runs())
          .extracting(run -> run.path("started").asText() + " " + run.path("status").asText())
          .containsExactly(second + " complete", FIRST_NIGHT + " complete");
      assertThat(vendor.requests(Stage.SUBMIT)).isEqualTo(2);
      assertThat(column(quartz, "SELECT entry_id FROM qrtz_fired_triggers")).doesNotContain(firing);
      assertThat(column(quartz, "SELECT trigger_state FROM qrtz_triggers"))
          .isNotEmpty()
          .doesNotContain("ERROR");
      assertThat(machines.keySet())
          .allSatisfy(machine -> assertThat(log(machine)).doesNotContain("Timetable", "\tat "));
    }
  }

  @Test
  void aRunWhoseLockIsLostSendsNothing() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().noise(misreports(0.01))) {
      nightly.extra = NightlyPlan.AT_TWO;
      vendor.before(
          Stage.DEVICE,
          1,
          () ->
              administer(
                  "SELECT pg_terminate_backend(pid, 5000) FROM pg_locks JOIN pg_database ON"
                      + " database = pg_database.oid WHERE locktype = 'advisory' AND datname = '"
                      + name
                      + "'"));
      assertThat(
              nightly
                  .night(nightly.plan(vendor.backend(), vendor.environment()))
                  .expecting(1)
                  .err())
          .contains("the server cannot be reached");
      assertThat(vendor.requests(Stage.SUBMIT)).isZero();
    }
  }

  @Test
  void resultsAlertsAndPagesAreAsWithSqlite() throws Exception {
    NightlyPlan local = new NightlyPlan(cli.folder().resolve("local"));
    List<String> seen = new ArrayList<>();
    for (NightlyPlan each : List.of(local, nightly)) {
      each.extra =
          "keep_shots: 3d\nalerts: {confirm: true, channels: [{type: slack, url: '${NOT_SET}'}]}";
      each.simulate(7, misreports(0.01));
      each.simulate(1, misreports(0.05));
      each.cli.json("reanalyse").expecting(0);
      each.cli.json("alerts", "ack", 1, "--note", "it's; --").expecting(0);
      StringBuilder all =
          new StringBuilder(each.cli.json("show").json().path("metrics").toString());
      try (RunningDashboard dashboard = new RunningDashboard(each.cli, "serve")) {
        for (String path :
            List.of(
                "/",
                "/histories/1",
                "/histories/1/sites/1",
                "/api/alerts?all",
                "/runs",
                "/metrics")) {
          all.append(dashboard.page(path));
        }
      }
      seen.add(
          all.toString()
              .replaceAll("(\\d{8}-\\d{4})-\\w{4}", "$1")
              .replace(each.cli.folder().toString(), ""));
    }
    assertThat(seen.get(1)).contains("acknowledged", "remeasurement").isEqualTo(seen.get(0));
    assertThat(cli.home().resolve("midwatch.db")).doesNotExist();
  }

  @Test
  void theStoreOfRelease010IsCopiedWithEveryValueAndGoesOn() throws IOException {
    Path fixture =
        Prerequisites.checkout().resolve("src/app/src/test/resources/stores/0.1.0/midwatch.db.gz");
    try (InputStream old = new GZIPInputStream(Files.newInputStream(fixture))) {
      Files.copy(old, Files.createDirectory(cli.home()).resolve("midwatch.db"));
    }
    String url = cli.environment().remove("MIDWATCH_DATABASE");
    assertThat(cli.midwatch("copy-store").expecting(2).err()).contains("MIDWATCH_DATABASE");
    nightly.extra =
        "alerts: {limits: [{metric: error_rate, above: 0}], channels: [{type: slack, url:"
            + " '${NOT_SET}'}]}";
    nightly.simulate(1, misreports(0.01));
    cli.environment().put("MIDWATCH_DATABASE", url);

    JsonNode rows = cli.json("copy-store").expecting(0).json().path("rows");

    Jdbi file = Jdbi.create("jdbc:sqlite:" + cli.home().resolve("midwatch.db"));
    Jdbi copy = connect("/" + name);
    List<String> tables =
        column(
            copy,
            "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE"
                + " 'flyway%'");
    assertThat(rows.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(tables);
    tables.forEach(
        table ->
            assertThat(contents(copy, table))
                .as(table)
                .hasSize(rows.path(table).asInt())
                .isEqualTo(contents(file, table)));
    assertThat(cli.midwatch("copy-store").expecting(2).err()).contains("cannot be merged");
    nightly.simulate(1, misreports(0.01));
    assertThat(nightly.runs()).hasSize(rows.path("runs").asInt() + 1);
  }

  private static List<String> contents(Jdbi database, String table) {
    return database.withHandle(
        handle ->
            handle
                .select("SELECT * FROM " + table)
                .mapToMap()
                .map(row -> row.values().stream().map(PostgresTest::spelling).toList().toString())
                .stream()
                .sorted()
                .toList());
  }

  /** SQLite has no booleans. */
  private static String spelling(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(value);
  }

  @Test
  void aWrongUrlIsExplainedWithoutItsPassword() {
    String url = cli.environment().get("MIDWATCH_DATABASE");
    Map.of(
            url.replace(password(), "wrong-s3cret"),
            "refused the login",
            url + "_not",
            "no such database",
            url.replace("postgresql", "mysql"),
            "not a PostgreSQL URL",
            url + "?sslmod=x",
            "does not know")
        .forEach(
            (wrong, cause) -> {
              cli.environment().put("MIDWATCH_DATABASE", wrong);
              assertThat(cli.midwatch("runs").err())
                  .contains(cause)
                  .doesNotContain(password(), "s3cret", "\tat ");
            });
  }

  private void start(Path plan, String machine) throws IOException {
    Path log = cli.folder().resolve(machine + ".log");
    ProcessBuilder builder =
        cli.process("serve", plan, "--port", 0, "--home", cli.folder().resolve(machine))
            .redirectOutput(log.toFile());
    builder
        .command()
        .replaceAll(
            word -> word.equals(Main.class.getName()) ? FileClockMain.class.getName() : word);
    builder.environment().put("CLOCK", cli.folder().resolve("clock").toString());
    machines.put(builder.start(), log);
  }

  private String log(Process machine) {
    return new String(
        assertDoesNotThrow(() -> Files.readAllBytes(machines.get(machine))),
        StandardCharsets.UTF_8);
  }

  private void setClock(Instant time) {
    cli.write("clock", time.toString());
  }

  private String password() {
    return server.getUserInfo().replaceFirst(".*?:", "");
  }

  private void administer(String statement) {
    connect(server.getPath()).useHandle(handle -> handle.execute(statement));
  }

  private Jdbi connect(String path) {
    return Jdbi.create(
        "jdbc:postgresql://" + server.getHost() + ":" + server.getPort() + path,
        server.getUserInfo().replaceFirst(":.*", ""),
        password());
  }

  private static List<String> column(Jdbi database, String query) {
    return database.withHandle(handle -> handle.select(query).mapTo(String.class).list());
  }
}
