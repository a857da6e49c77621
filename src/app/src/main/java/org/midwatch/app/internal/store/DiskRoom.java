package org.midwatch.app.internal.store;

import java.io.File;
import java.util.Locale;
import java.util.Optional;
import org.midwatch.app.internal.host.Home;

/** The free space of a home's disk. That of a PostgreSQL server cannot be seen from here. */
public final class DiskRoom {
  // For results, alerts and the report.
  private static final long RESERVE_BYTES = 2_000_000;
  // SQLite writes each page to its log, and then to its file.
  private static final int COPIES = 2;

  private final Home home;

  DiskRoom(Home home) {
    this.home = home;
  }

  /** Why shots of this size should not be paid for; empty if there is room for them. */
  public Optional<String> objectionTo(long shotBytes) {
    boolean holdsStore = home.server().isEmpty();
    long needed = RESERVE_BYTES + (holdsStore ? COPIES * shotBytes : 0);
    File place = (holdsStore ? home.database() : home.folder()).toFile();
    while (!place.exists() && place.getParentFile() != null) {
      place = place.getParentFile();
    }
    long free = place.getUsableSpace();
    // Some file systems do not tell their size.
    return free >= needed || place.getTotalSpace() == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the disk of %s is full: it has %.1f MB free, and a run needs %.1f MB; free some"
                    + " space",
                home.folder(),
                free / 1e6,
                needed / 1e6));
  }
}
