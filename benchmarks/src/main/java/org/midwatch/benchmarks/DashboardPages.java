package org.midwatch.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.web.Dashboard;
import org.midwatch.app.internal.web.ListenAddress;

/**
 * Times each page of the dashboard over three years of nights on 164 pairs and 151 qubits. Goal:
 * under 200 ms. One night is really run; the others are copies of its history with scatter. A
 * folder given as the argument keeps the store.
 */
public final class DashboardPages {
  private static final int NIGHTS = 3 * 365;
  private static final int WARM_UPS = 5;
  private static final int REPEATS = 21;
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final String PLAN =
      """
      name: kingston-twin
      backend:
        provider: simulator
        calibration: {configuration: '%1$s/conf_kingston.json', properties: '%1$s/props_kingston.json'}
      experiments:
        - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: all, shots: 25000}
        - {name: sheet, protocol: instrument, sites: all, max_depth: 32, twirls: 20, shots: 2000}
      alerts:
        limits: [{metric: error_rate, above: 0.1}]
      """;

  private DashboardPages() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path folder = arguments.length > 0 ? Path.of(arguments[0]) : scratch.file("home");
      timePages(new Home(folder.toAbsolutePath()));
    }
  }

  private static void timePages(Home home) throws IOException, InterruptedException {
    Host host = Host.ofThisProcess();
    if (!Files.exists(home.database())) {
      Path plan = home.folder().resolve("plan.yaml");
      OutputFiles.write(
          plan,
          PLAN.formatted(
              Path.of(System.getProperty("midwatch.checkout", "."), "../shared/data/ibm")
                  .toAbsolutePath()));
      MidwatchCommand.execute(
          new Host(
              Map.of(),
              new PrintWriter(Writer.nullWriter()),
              host.err(),
              false,
              host.clock(),
              host.sleeper()),
          "run",
          plan.toString(),
          "--seed",
          "1",
          "--home",
          home.folder().toString());
      Jdbi.create("jdbc:sqlite:" + home.database()).useTransaction(DashboardPages::addPast);
    }
    try (Store store = new Store(home);
        Dashboard dashboard =
            new Dashboard(host, home, store, List.of(), ListenAddress.of("127.0.0.1", 0, host))) {
      History history = store.histories().all().get(0);
      List<Reading> sites = store.readings(1).latestHeadlines();
      String site = "/histories/1/sites/" + sites.get(0).site();
      System.out.printf(
          "%d sites, %d nights, %,d MB%n",
          sites.size(), history.nights(), Files.size(home.database()) >> 20);
      for (String path :
          List.of(
              "/",
              "/devices/1",
              "/devices/1?sort=pairs.1.trend",
              "/devices/1/qubits/75",
              "/devices/1/table.csv",
              "/histories/1?days=0",
              site,
              site + "?days=0",
              "/alerts",
              "/alerts/1",
              "/runs",
              "/runs/" + history.run(),
              "/api" + site,
              "/metrics")) {
        time(URI.create(dashboard.address() + path));
      }
    }
  }

  /** Night by night, so that a site's rows lie as far apart as they really would. */
  private static void addPast(Handle store) {
    for (String table : List.of("runs", "looks", "readings", "alerts")) {
      store.execute("CREATE TEMP TABLE one_" + table + " AS SELECT * FROM " + table);
    }
    store.execute("DELETE FROM one_alerts WHERE id > 1");
    store.execute("DELETE FROM readings");
    store.execute("UPDATE reviews SET serial = ?", NIGHTS);
    store.execute("UPDATE looks SET review = ?, night = ?", NIGHTS, NIGHTS - 1);
    store.execute("UPDATE histories SET nights = ?", NIGHTS);
    store.execute("UPDATE one_runs SET started = started - ?", NIGHTS * DAY);
    for (int night = 1; night <= NIGHTS; night++) {
      if (night < NIGHTS) {
        store.execute("UPDATE one_runs SET id = ?, started = started + ?", "night-" + night, DAY);
        store.execute("INSERT INTO runs SELECT * FROM one_runs");
        store.execute("INSERT INTO reviews (serial, run) SELECT ?, id FROM one_runs", night);
        store.execute(
            "INSERT INTO looks SELECT history, ?, ?, id, one_runs.started, experiment, median FROM"
                + " one_looks, one_runs",
            night,
            night - 1);
        store.execute(
            "UPDATE one_alerts SET id = (SELECT MAX(id) + 1 FROM alerts), opened = (SELECT started"
                + " FROM one_runs), resolved = (SELECT started + ? FROM one_runs)",
            DAY / 8);
        store.execute("INSERT INTO alerts SELECT * FROM one_alerts");
      }
      store.execute(
          "INSERT INTO readings SELECT series, ?, value + stderr * (random() % 300) / 100, stderr,"
              + " value, value - 3 * stderr, value + 3 * stderr, random() % 200 = 0, repeatability"
              + " FROM one_readings",
          night);
    }
  }

  private static void time(URI page) throws IOException, InterruptedException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    double[] millis = new double[WARM_UPS + REPEATS];
    for (int repeat = 0; repeat < millis.length; repeat++) {
      long start = System.nanoTime();
      int status =
          client
              .send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.discarding())
              .statusCode();
      millis[repeat] = (System.nanoTime() - start) / 1e6;
      if (status != 200) {
        throw new IOException(page + " answered with status " + status);
      }
    }
    double[] warm = Arrays.stream(millis).skip(WARM_UPS).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "%-44s first %5.0f ms, median %4.0f ms, slowest %4.0f ms%n",
        page.toString().substring(page.toString().indexOf(page.getPath(), "http://".length())),
        millis[0],
        warm[REPEATS / 2],
        warm[REPEATS - 1]);
  }
}
