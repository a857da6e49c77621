package org.midwatch.app.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** All that a command takes from its process, so that tests can replace it. */
public record Host(
    Map<String, String> environment,
    PrintWriter out,
    PrintWriter err,
    boolean terminal,
    Clock clock,
    Sleeper sleeper) {
  /** Lets time pass on the host's clock. */
  public interface Sleeper {
    void sleep(Duration length) throws InterruptedException;
  }

  /** The thread was asked to stop while it waited. All that it had done is stored. */
  public static final class Stopped extends RuntimeException {
    Stopped(InterruptedException cause) {
      super(cause);
    }
  }

  public static Host ofThisProcess() {
    return new Host(
        System.getenv(),
        new PrintWriter(System.out, true, UTF_8),
        new PrintWriter(System.err, true, UTF_8),
        // The launcher looks at standard error, which is where the bar goes and Java cannot see.
        Boolean.getBoolean("midwatch.terminal"),
        Clock.systemUTC(),
        length -> Thread.sleep(length.toMillis()));
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  public Path userHome() {
    return Path.of(variable("HOME").orElseGet(() -> System.getProperty("user.home")));
  }

  /** To the millisecond, as times are stored. */
  public Instant now() {
    return Instant.ofEpochMilli(clock.millis());
  }

  public void sleep(Duration length) {
    try {
      sleeper.sleep(length.isNegative() ? Duration.ZERO : length);
    } catch (InterruptedException e) {
      throw new Stopped(e);
    }
  }

  @Override
  public String toString() {
    return "Host"; // The environment holds secrets.
  }
}
