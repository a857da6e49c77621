package org.midwatch.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.provider.ProviderException;

/** A Python process that serves a factory's backend. It ends when its standard input does. */
final class FactoryProcess implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("midwatch (\\d{1,5} \\w+)");
  private static final Duration LEAST_TIME_TO_START = Duration.ofMinutes(2);

  private final Process process;
  private final String address;

  private FactoryProcess(Process process, String address) {
    this.process = process;
    this.address = address;
  }

  static FactoryProcess start(
      PythonSettings.Factory factory, Map<String, String> environment, Duration timeout) {
    // From the root, so that nothing in the current folder is taken for the package.
    ProcessBuilder builder =
        new ProcessBuilder(
                factory.interpreter(),
                "-m",
                "midwatch._factory",
                factory.function(),
                factory.folder().toString())
            .directory(factory.folder().getRoot().toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw failure(
          factory.interpreter()
              + " cannot be started; set 'interpreter' to the path of a Python that has the"
              + " midwatch package");
    }
    Optional<String> address =
        CompletableFuture.supplyAsync(() -> addressFrom(process))
            .completeOnTimeout(
                Optional.empty(),
                Collections.max(List.of(timeout, LEAST_TIME_TO_START)).toMillis(),
                TimeUnit.MILLISECONDS)
            .join();
    if (address.isEmpty()) {
      process.destroyForcibly();
      throw failure(
          factory.interpreter()
              + " could not run the midwatch package; install it there with 'pip install .' in a"
              + " checkout, or set 'interpreter'");
    }
    return new FactoryProcess(process, address.get());
  }

  /** A port and a token. */
  String address() {
    return address;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroyForcibly().onExit().join();
  }

  // An interpreter's own start-up may print first.
  private static Optional<String> addressFrom(Process process) {
    return process
        .inputReader(UTF_8)
        .lines()
        .map(ADDRESS::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .findFirst();
  }

  private static ProviderException failure(String message) {
    return new ProviderException(ProviderException.Kind.FINAL, message);
  }
}
