package org.midwatch.acceptance.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.testing.Prerequisites;

/** A store whose run was killed, with the requests that the vendor had received by then. */
record UnfinishedRun(String release, Route route, Moment moment) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** When the process was killed. */
  enum Moment {
    /** The vendor had turned the first job away for now, so all were still to be sent. */
    DESIGNED,
    REQUEST_LOST,
    REPLY_LOST,
    POLLING
  }

  /** Writes a release's fixtures. The arguments are the release and its launcher. */
  public static void main(String[] arguments) throws IOException, SQLException {
    for (Route route : List.of(Route.IBM_SAMPLER, Route.NEXUS, Route.DIRECT_QASM3)) {
      for (Moment moment : Moment.values()) {
        try (VendorAccount account =
            new VendorAccount(Files.createTempDirectory("unfinished"), route)) {
          new UnfinishedRun(arguments[0], route, moment).capture(account, arguments[1]);
        }
      }
    }
  }

  void restore(VendorAccount account) throws IOException {
    account.cli.environment().put("FAKE_ADDRESS", address(account));
    try (InputStream store = new GZIPInputStream(Files.newInputStream(file("db")));
        InputStream requests = new GZIPInputStream(Files.newInputStream(file("json")))) {
      Files.copy(store, Files.createDirectory(account.cli.home()).resolve("midwatch.db"));
      account.vendor.replay(List.of(MAPPER.readValue(requests, FakeVendor.Creation[].class)));
    }
  }

  private void capture(VendorAccount account, String launcher) throws IOException, SQLException {
    Path plan = account.plan("  pace: {submissions_per_minute: 100000}", account.small());
    Files.writeString(
        plan,
        Files.readString(plan)
            .replace(address(account), "${FAKE_ADDRESS}")
            .replaceAll("  calibration:\n(    .*\n)+", ""));
    account.cli.environment().put("FAKE_ADDRESS", address(account));
    account.cli.environment().put("PATH", System.getenv("PATH"));
    CompletableFuture<Process> started = new CompletableFuture<>();
    Runnable kill = () -> started.join().destroyForcibly().onExit().join();
    int job = route == Route.NEXUS ? 1 : 2;
    switch (moment) {
      case DESIGNED ->
          account
              .vendor
              .inject(Stage.SUBMIT, Fault.RATE_LIMIT)
              .after(
                  Stage.SUBMIT,
                  1,
                  () ->
                      CompletableFuture.delayedExecutor(
                              FakeVendor.RETRY_AFTER.toMillis() * 3 / 4, TimeUnit.MILLISECONDS)
                          .execute(kill));
      case REQUEST_LOST -> account.vendor.killBefore(Stage.SUBMIT, job, kill);
      case REPLY_LOST -> account.vendor.killAfter(Stage.SUBMIT, job, kill);
      case POLLING -> account.vendor.holdQueue(true).killAfter(Stage.POLL, 3, kill);
    }
    started.complete(
        account.cli.process().command(launcher, "run", plan.toString(), "--seed", "1").start());
    started.join().onExit().join();
    // This also moves the log's pages into the file.
    account.cli.alterStore("UPDATE runs SET plan_file = '/lab/plan.yaml'");
    account.cli.alterStore("UPDATE plans SET file = '/lab/plan.yaml'");
    Files.createDirectories(file("db").getParent());
    try (Connection connection =
            DriverManager.getConnection(
                "jdbc:sqlite:" + account.cli.home().resolve("midwatch.db"));
        Statement statement = connection.createStatement()) {
      statement.execute("VACUUM");
    }
    try (OutputStream store = new GZIPOutputStream(Files.newOutputStream(file("db")));
        OutputStream requests = new GZIPOutputStream(Files.newOutputStream(file("json")))) {
      Files.copy(account.cli.home().resolve("midwatch.db"), store);
      requests.write(MAPPER.writeValueAsString(account.vendor.creations()).getBytes(UTF_8));
    }
  }

  private static String address(VendorAccount account) {
    return account.vendor.backend().replaceFirst("(?s).*?(http://127.0.0.1:\\d+).*", "$1");
  }

  private Path file(String kind) {
    return Prerequisites.checkout()
        .resolve("tests/acceptance/src/test/resources/unfinished")
        .resolve(release)
        .resolve(
            (route + "-" + moment + "." + kind + ".gz").toLowerCase(Locale.ROOT).replace('_', '-'));
  }
}
