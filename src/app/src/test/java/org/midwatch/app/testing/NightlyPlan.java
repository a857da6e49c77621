package org.midwatch.app.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.schedule.NightlyRun;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.Document;

/** Runs a small plan night after night. */
public final class NightlyPlan {
  public static final String MEASURE =
      "{name: check, protocol: mcm-cb, gadget: measure, sites: [0, 1], design: published,"
          + " max_depth: 4, twirls: 8, shots: 16000}";
  public static final String AT_TWO = "schedule: {cron: '0 2 * * *', zone: UTC}";

  public final CliHarness cli;
  public String experiment = MEASURE;
  public String extra = "";
  private int seed;

  public NightlyPlan(Path folder) {
    cli = new CliHarness(folder);
    cli.environment().put("MIDWATCH_HOME", cli.home().toString());
  }

  /** Qubit 1 misreports this often, and every other 1% of the time. */
  public static String misreports(double rate) {
    return "{mid_circuit: {misreport: {1: " + rate + ", default: 0.01}}}";
  }

  public static String simulator(String noise) {
    return "backend: {provider: simulator, qubits: 2, noise: " + noise + "}";
  }

  public Path plan(String backend) {
    return cli.write(
        "plan.yaml",
        "name: night\nexperiments: ["
            + experiment
            + "]\n"
            + backend.stripTrailing()
            + "\n"
            + extra);
  }

  public Path plan(String backend, Map<String, String> environment) {
    cli.environment().putAll(environment);
    return plan(backend);
  }

  /** Runs a plan, and goes on to the same time of the next day. */
  public CliHarness.Outcome night(Path plan, Object... options) {
    Instant start = cli.now();
    CliHarness.Outcome outcome =
        cli.json(
            Stream.concat(Stream.of("run", plan, "--seed", ++seed), Stream.of(options)).toArray());
    cli.pass(Duration.between(cli.now(), start.plus(Duration.ofDays(1))));
    return outcome;
  }

  /** Runs so many nights on the simulator, and returns what they printed on standard error. */
  public String simulate(int count, String noise) {
    return Stream.generate(() -> night(plan(simulator(noise))).expecting(0).err())
        .limit(count)
        .collect(joining());
  }

  /** What the scheduler does, on the test's clock: it checks the plan every half hour. */
  public void runScheduler(Path file, int checks) {
    Host host = cli.host(Writer.nullWriter(), Writer.nullWriter());
    Home home = new Home(cli.home());
    ProviderRegistry providers = new ProviderRegistry(host, home, warning -> {});
    Plan plan = Plan.read(Document.read(file, cli.environment()), providers);
    try (Store store = new Store(home)) {
      store.plans().save(plan, host.now());
      ProgressListener silent =
          ProgressListener.ofNotes(note -> assertThat(note).doesNotContain("has a fault"));
      NightlyRun nightlyRun =
          new NightlyRun(host, store, providers, silent, new AlertLinks(home, Optional.empty()));
      for (int check = 0; check < checks; check++) {
        nightlyRun.runIfDue(plan);
        cli.pass(
            Duration.between(
                cli.now(), cli.now().plus(Duration.ofMinutes(30)).truncatedTo(ChronoUnit.MINUTES)));
      }
    }
  }

  /** The kind and state of every alert, oldest first. */
  public List<String> alerts() {
    List<String> all =
        new ArrayList<>(
            cli.json("alerts", "--all")
                .expecting(0)
                .json()
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("kind").asText() + " " + alert.path("state").asText())
                .toList());
    Collections.reverse(all);
    return all;
  }

  public List<JsonNode> runs() {
    return cli.json("runs").json().path("runs").valueStream().toList();
  }

  public Store store() {
    return new Store(Home.of(Optional.empty(), cli.host(Writer.nullWriter(), Writer.nullWriter())));
  }

  /** Waits in real time for something that another thread or process does. */
  public static void await(String what, Callable<Boolean> done) throws Exception {
    for (long end = System.nanoTime() + Duration.ofMinutes(4).toNanos();
        !done.call();
        Thread.sleep(100)) {
      assertThat(System.nanoTime()).as("waiting until %s", what).isLessThan(end);
    }
  }
}
