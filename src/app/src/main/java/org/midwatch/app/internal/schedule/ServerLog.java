package org.midwatch.app.internal.schedule;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.run.ProgressListener;

/** The lines that a server writes, each with its time. */
public final class ServerLog implements ProgressListener {
  private static final Duration REPEAT_INTERVAL = Duration.ofHours(1);

  private final Host host;
  private final Map<String, Instant> loggedAt = new HashMap<>();

  public ServerLog(Host host) {
    this.host = host;
  }

  @Override
  public void begun(Run run) {
    note(run.plan().name() + ": working on run " + run.id() + " on " + run.origin().device() + ".");
  }

  // A wait of no length lets a long design or analysis notice a shutdown.
  @Override
  public void advance(String stage, long done, long total) {
    host.sleep(Duration.ZERO);
  }

  /** A repeated message is logged once an hour. */
  @Override
  public synchronized void note(String message) {
    Instant now = host.now();
    loggedAt.values().removeIf(time -> time.plus(REPEAT_INTERVAL).isBefore(now));
    if (loggedAt.putIfAbsent(message, now) == null) {
      String time = now.truncatedTo(ChronoUnit.SECONDS) + " ";
      message
          .lines()
          .filter(line -> !line.isBlank())
          .forEach(line -> host.err().println(time + line.replaceAll("\\p{Cc}", " ")));
      host.err().flush();
    }
  }
}
