package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.groupingBy;

import java.util.function.Consumer;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.drift.DriftDetector;

/** Acknowledges and accepts alerts. */
public final class AlertActions {
  private static final int LONGEST_NOTE = 500;

  private final Host host;
  private final Store store;

  public AlertActions(Host host, Store store) {
    this.host = host;
    this.store = store;
  }

  public Alert get(long id) {
    return store
        .alerts()
        .find((int) Math.min(id, Integer.MAX_VALUE))
        .orElseThrow(
            () ->
                new InputException(
                    "alert " + id,
                    "there is no such alert in this store; 'midwatch alerts --all' lists them"));
  }

  public Alert getOpen(long id) {
    Alert alert = get(id);
    if (!alert.isOpen()) {
      throw new InputException(
          "alert " + id, "it is already resolved; 'midwatch alerts' lists the open ones");
    }
    return alert;
  }

  /** Marks an alert as seen. It stays open. */
  public Alert acknowledge(long id, String note) {
    return change(
        id,
        alert -> store.alerts().acknowledge(alert.id(), new Alert.Note(host.now(), line(note))));
  }

  /** Closes an alert. If it is a change of level, the level reached becomes the baseline. */
  public Alert accept(long id, String note) {
    return change(
        id,
        alert -> {
          alert.shifts().stream()
              .collect(groupingBy(Alert.StoredShift::history))
              .forEach(
                  (history, shifts) -> {
                    DriftDetector detector = store.histories().detector(history);
                    shifts.forEach(shift -> detector.accept(shift.id()));
                    store.histories().save(history, detector);
                  });
          String done = hasBaseline(alert) ? "Accepted as the new baseline. " : "Closed by staff. ";
          store
              .alerts()
              .resolve(alert.id(), new Alert.Note(host.now(), (done + line(note)).strip()));
        });
  }

  public static boolean hasBaseline(Alert alert) {
    return alert.shifts().stream().anyMatch(shift -> !shift.isLimit());
  }

  private Alert change(long id, Consumer<Alert> change) {
    Lock lock = store.reviews().lock();
    try (lock) {
      Alert alert = getOpen(id);
      store.atomically(() -> change.accept(alert));
      return get(id);
    }
  }

  private static String line(String note) {
    if (note.length() > LONGEST_NOTE) {
      throw new InputException(
          "note", "it has " + note.length() + " characters; keep it to " + LONGEST_NOTE);
    }
    return note.replaceAll("\\p{Cc}+", " ").strip();
  }
}
