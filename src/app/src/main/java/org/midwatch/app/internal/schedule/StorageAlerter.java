package org.midwatch.app.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.midwatch.app.internal.delivery.DirectSender;
import org.midwatch.app.internal.delivery.Receipt;
import org.midwatch.app.internal.health.Health;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;

/** Tells a plan's channels that the store or its disk has failed, which no stored alert can. */
public final class StorageAlerter {
  private static final Duration REMINDER_INTERVAL = Duration.ofHours(6);

  /** A store that is down can be seen to come back. A failure of one task cannot. */
  private enum Topic {
    OUTAGE,
    TASK
  }

  private final Host host;
  private final Home home;
  private final Consumer<String> notes;
  private final Map<Path, Instant> told = new HashMap<>();
  private boolean failedLastCheck;

  public StorageAlerter(Host host, Home home, Consumer<String> notes) {
    this.host = host;
    this.home = home;
    this.notes = notes;
  }

  /** Returns whether any channel took the message. */
  public boolean tell(Plan plan, String cause) {
    return log(new DirectSender(host, plan).storageFailed(cause));
  }

  /** For a server, which may be started again and again while the store is down. */
  public synchronized void reportOutage(Plan plan, String cause) {
    tellAtIntervals(plan, Topic.OUTAGE, cause);
  }

  synchronized void reportFailedTask(Plan plan, String cause, Health health) {
    tellAtIntervals(plan, health.storageProblem().isPresent() ? Topic.OUTAGE : Topic.TASK, cause);
  }

  /** One failed check may be a restart of the database, or a long write of our own. */
  synchronized void check(List<Plan> plans, Health health) {
    Optional<String> problem = health.storageProblem();
    problem.ifPresent(notes);
    for (Plan plan : plans) {
      Path marker = marker(plan, Topic.OUTAGE);
      if (problem.isPresent() && failedLastCheck) {
        reportOutage(plan, problem.get());
      } else if (problem.isEmpty()
          && lastTold(marker).isPresent()
          && log(new DirectSender(host, plan).storageMended())) {
        forget(marker);
      }
    }
    failedLastCheck = problem.isPresent();
  }

  private void tellAtIntervals(Plan plan, Topic topic, String cause) {
    Path marker = marker(plan, topic);
    if (lastTold(marker)
            .filter(
                time -> Duration.between(time, host.now()).abs().compareTo(REMINDER_INTERVAL) < 0)
            .isEmpty()
        && tell(plan, cause)) {
      remember(marker);
    }
  }

  private boolean log(List<Receipt> receipts) {
    receipts.stream()
        .filter(receipt -> !receipt.reachedAll())
        .forEach(
            receipt ->
                notes.accept(
                    "Telling channel "
                        + receipt.channel()
                        + " of the store: "
                        + receipt.describe()));
    return receipts.stream().anyMatch(receipt -> receipt.failure().isEmpty());
  }

  // An empty file and its time need no room on the disk.
  private Path marker(Plan plan, Topic topic) {
    return home.locks()
        .resolve("told-" + UUID.nameUUIDFromBytes((topic + plan.name()).getBytes(UTF_8)));
  }

  private Optional<Instant> lastTold(Path marker) {
    Instant known =
        told.computeIfAbsent(marker, file -> Instant.ofEpochMilli(file.toFile().lastModified()));
    return Optional.of(known).filter(time -> !time.equals(Instant.EPOCH));
  }

  private void remember(Path marker) {
    told.put(marker, host.now());
    try {
      Files.createDirectories(home.locks());
      Files.setLastModifiedTime(Files.write(marker, new byte[0]), FileTime.from(host.now()));
    } catch (IOException e) {
      // Then a new process tells them again.
    }
  }

  private void forget(Path marker) {
    told.put(marker, Instant.EPOCH);
    try {
      Files.deleteIfExists(marker);
    } catch (IOException e) {
      // The same.
    }
  }
}
