package org.midwatch.app.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.midwatch.app.Main;
import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.internal.input.JsonFiles;

/** A user's machine: a folder, an environment and a clock that moves only when Midwatch waits. */
public final class CliHarness {
  /** What a command did. */
  public record Outcome(int exit, String out, String err) {
    public JsonNode json() {
      return JsonFiles.parse("standard output", out);
    }

    public String run() {
      return json().path("run").asText();
    }

    /** The same, with the metrics of one experiment alone. */
    public Outcome of(String experiment) {
      JsonNode json = json();
      ((ArrayNode) json.path("metrics"))
          .removeIf(metric -> !metric.path("experiment").asText().equals(experiment));
      return new Outcome(exit, json.toString(), err);
    }

    /** The first metric with this name. */
    public JsonNode metric(String name) {
      return json()
          .path("metrics")
          .valueStream()
          .filter(metric -> metric.path("name").asText().equals(name))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no metric " + name + " in " + this));
    }

    public Outcome expecting(int status) {
      assertThat(exit)
          .as("exit status after%n%s%n%s", err, out.substring(0, Math.min(out.length(), 2000)))
          .isEqualTo(status);
      assertThat(err).doesNotContain("\tat ", "has a fault");
      return this;
    }

    /** Within four of its own standard errors. */
    public void assertFinds(String name, double truth) {
      JsonNode metric = metric(name);
      if (metric.has("value")) {
        assertThat(metric.path("value").asDouble())
            .as(name)
            .isCloseTo(truth, within(4 * metric.path("stderr").asDouble()));
      } else {
        assertThat(truth)
            .as(name)
            .isBetween(metric.path("low").asDouble(), metric.path("high").asDouble());
      }
    }
  }

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final AtomicLong millis =
      new AtomicLong(Instant.parse("2026-12-20T02:00:00Z").toEpochMilli());
  private Runnable onWait = () -> {};

  public CliHarness(Path folder) {
    this.folder = folder;
    environment.put("HOME", folder.toString());
    environment.put("MIDWATCH_DEBUG", "1");
  }

  public Path folder() {
    return folder;
  }

  public Path home() {
    return folder.resolve(".midwatch");
  }

  public Map<String, String> environment() {
    return environment;
  }

  public Instant now() {
    return Instant.ofEpochMilli(millis.get());
  }

  public void pass(Duration time) {
    millis.addAndGet(time.toMillis());
  }

  /** Called whenever Midwatch waits. */
  public void onWait(Runnable action) {
    onWait = action;
  }

  public Path write(String name, String text) {
    OutputFiles.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  public Outcome midwatch(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        MidwatchCommand.execute(
            host(out, err), Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Outcome(exit, out.toString(), err.toString());
  }

  public Outcome json(Object... arguments) {
    return midwatch(Stream.concat(Arrays.stream(arguments), Stream.of("--json")).toArray());
  }

  public Host host(Writer out, Writer err) {
    InstantSource source = this::now;
    return new Host(
        environment,
        new PrintWriter(out),
        new PrintWriter(err),
        false,
        source.withZone(ZoneOffset.UTC),
        length -> {
          pass(length);
          onWait.run();
        });
  }

  /** The same command in a Java process of its own, with its output in process.log. */
  public ProcessBuilder process(Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve("process.log").toFile()));
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder;
  }

  /** Changes some rows of the store behind Midwatch's back. */
  public void alterStore(String sql) throws SQLException {
    try (Connection other =
            DriverManager.getConnection("jdbc:sqlite:" + home().resolve("midwatch.db"));
        Statement statement = other.createStatement()) {
      assertThat(statement.executeUpdate(sql)).isPositive();
    }
  }
}
