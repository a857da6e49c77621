package org.midwatch.acceptance.watch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.midwatch.acceptance.Lab;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.store.Store;

/** A lab that runs a small plan night after night. */
final class Nights {
  static final String MEASURE =
      "{name: check, protocol: mcm-cb, gadget: measure, sites: [0, 1], design: published,"
          + " max_depth: 4, twirls: 8, shots: 16000}";
  static final String AT_TWO = "schedule: {cron: '0 2 * * *', zone: UTC}";

  final Lab lab;
  String experiment = MEASURE;
  String extra = "";
  private int seed;

  Nights(Path folder) {
    lab = new Lab(folder);
    lab.environment().put("MIDWATCH_HOME", lab.home().toString());
  }

  /** Qubit 1 misreports this often, and every other 1% of the time. */
  static String misreports(double rate) {
    return "{mid_circuit: {misreport: {1: " + rate + ", default: 0.01}}}";
  }

  static String simulator(String noise) {
    return "backend: {provider: simulator, qubits: 2, noise: " + noise + "}";
  }

  Path plan(String backend) {
    return lab.write(
        "plan.yaml",
        "name: night\nexperiments: ["
            + experiment
            + "]\n"
            + backend.stripTrailing()
            + "\n"
            + extra);
  }

  Path plan(FakeVendor vendor) {
    lab.environment().putAll(vendor.environment());
    return plan(vendor.backend());
  }

  /** Runs a plan, and goes on to the same time of the next day. */
  Lab.Outcome night(Path plan, Object... options) {
    Instant start = lab.now();
    Lab.Outcome outcome =
        lab.json(
            Stream.concat(Stream.of("run", plan, "--seed", ++seed), Stream.of(options)).toArray());
    lab.pass(Duration.between(lab.now(), start.plus(Duration.ofDays(1))));
    return outcome;
  }

  /** All that these nights on the simulator told staff. */
  String simulate(int count, String noise) {
    return Stream.generate(() -> night(plan(simulator(noise))).expecting(0).err())
        .limit(count)
        .collect(joining());
  }

  /** The kind and state of every alert, oldest first. */
  List<String> alerts() {
    List<String> all =
        new ArrayList<>(
            lab.json("alerts", "--all")
                .expecting(0)
                .json()
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("kind").asText() + " " + alert.path("state").asText())
                .toList());
    Collections.reverse(all);
    return all;
  }

  List<JsonNode> runs() {
    return lab.json("runs").json().path("runs").valueStream().toList();
  }

  Store store() {
    return new Store(Home.of(Optional.empty(), lab.host(Writer.nullWriter(), Writer.nullWriter())));
  }

  /** Waits in real time for something that another thread or process does. */
  static void await(String what, Callable<Boolean> done) throws Exception {
    for (long end = System.nanoTime() + Duration.ofMinutes(4).toNanos();
        !done.call();
        Thread.sleep(100)) {
      assertThat(System.nanoTime()).as("waiting until %s", what).isLessThan(end);
    }
  }
}
