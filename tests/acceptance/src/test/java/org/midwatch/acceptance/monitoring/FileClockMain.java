package org.midwatch.acceptance.monitoring;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.app.internal.host.Host;
import org.midwatch.circuit.input.TextFiles;

/** Midwatch as a process whose clock stands at whatever time the file named by CLOCK holds. */
public final class FileClockMain {
  private FileClockMain() {}

  public static void main(String[] arguments) {
    Host real = Host.ofThisProcess();
    InstantSource file = () -> Instant.parse(TextFiles.read(Path.of(System.getenv("CLOCK")), 1));
    System.exit(
        MidwatchCommand.execute(
            new Host(
                real.environment(),
                real.out(),
                real.err(),
                false,
                file.withZone(ZoneOffset.UTC),
                real.sleeper()),
            arguments));
  }
}
