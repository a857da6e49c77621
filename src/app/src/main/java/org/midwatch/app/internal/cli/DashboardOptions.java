package org.midwatch.app.internal.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.web.ListenAddress;
import picocli.CommandLine.Option;

/** The options of a command that shows the dashboard, and its wait for the end. */
final class DashboardOptions {
  // Within the 30 s that container runtimes commonly allow. A harder stop loses nothing either.
  private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(25);

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The dashboard's port (default: 8080; 0 takes a free one).")
  long port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description =
          "Where to listen (default: 127.0.0.1). Any address but loopback needs $MIDWATCH_TOKEN.")
  String bind = "127.0.0.1";

  ListenAddress listenAddress(Host host) {
    return ListenAddress.of(bind, port, host);
  }

  /** Waits until the process is told to end or the thread is interrupted, and then cleans up. */
  static void untilStopped(Runnable cleanUp) {
    CountDownLatch asked = new CountDownLatch(1);
    CountDownLatch done = new CountDownLatch(1);
    Thread hook =
        new Thread(
            () -> {
              asked.countDown();
              await(done, LONGEST_SHUTDOWN);
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      if (!await(asked, Duration.ofDays(100 * 365))) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
      cleanUp.run();
    } finally {
      done.countDown();
    }
  }

  private static boolean await(CountDownLatch latch, Duration longest) {
    try {
      return latch.await(longest.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      return false;
    }
  }
}
