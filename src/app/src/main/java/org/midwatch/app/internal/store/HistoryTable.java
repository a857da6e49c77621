package org.midwatch.app.internal.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.records.History;
import org.midwatch.internal.drift.DriftDetector;

/** The histories, with the runs that fed them and their detectors. */
public final class HistoryTable {
  private final Database database;

  HistoryTable(Database database) {
    this.database = database;
  }

  /** The one that was added to last comes first. */
  public List<History> all() {
    return select("ORDER BY (SELECT started FROM runs WHERE runs.id = run) DESC, id");
  }

  /** Those whose keys start with this {@link History#device}. */
  public List<History> ofDevice(String device) {
    String start = device + "\n";
    return select(
        "WHERE SUBSTR(history_key, 1, ?) = ? ORDER BY id",
        start.codePointCount(0, start.length()),
        start);
  }

  public Optional<History> find(int id) {
    return select("WHERE id = ?", id).stream().findFirst();
  }

  /** The history with this key, which starts with this run if it is new. */
  public History findOrCreate(String key, String run) {
    database.execute(
        "INSERT INTO histories (id, history_key, nights, experiment, subject, run) VALUES"
            + " (?, ?, 0, '', '', ?) ON CONFLICT DO NOTHING",
        database.nextNumber("histories", "id"),
        key,
        run);
    return select("WHERE history_key = ?", key).get(0);
  }

  public void save(History history) {
    database.update(
        "UPDATE histories SET nights = :nights, experiment = :experiment, subject ="
            + " :subject, run = :run WHERE id = :id",
        update -> update.bindMethods(history));
  }

  public DriftDetector detector(int history) {
    return database
        .column("SELECT memory FROM detectors WHERE history = ?", byte[].class, history)
        .stream()
        .findFirst()
        .map(bytes -> DriftDetector.fromBytes(Columns.expanded(bytes)))
        .orElseGet(DriftDetector::new);
  }

  public void save(int history, DriftDetector detector) {
    database.execute(
        "INSERT INTO detectors (history, memory) VALUES (?, ?) ON CONFLICT (history) DO"
            + " UPDATE SET memory = excluded.memory",
        history,
        Columns.compressed(detector.toBytes()));
  }

  public void save(History.Entry entry) {
    database.update(
        """
        INSERT INTO looks (history, review, night, run, started, experiment, median)
        VALUES (:history, :review, :night, :run, :millis, :experiment, :median)
        ON CONFLICT (history, review) DO UPDATE SET median = excluded.median\
        """,
        update -> update.bind("millis", entry.started().toEpochMilli()).bindMethods(entry));
  }

  /** Oldest first. */
  public List<History.Entry> entries(int history) {
    return selectEntries("history = ?", history);
  }

  /** When each of its last few nights began, the newest first. */
  public List<Instant> latestNights(int history) {
    return database.query(
        "SELECT started FROM looks WHERE history = ? AND median IS NOT NULL ORDER BY review DESC"
            + " LIMIT 8",
        row -> Columns.instant(row, "started"),
        history);
  }

  public List<History.Entry> entriesOf(String run) {
    return selectEntries("run = ?", run);
  }

  private List<History.Entry> selectEntries(String condition, Object value) {
    return database.query(
        "SELECT * FROM looks WHERE " + condition + " ORDER BY review",
        row ->
            new History.Entry(
                row.getInt("history"),
                row.getInt("review"),
                row.getInt("night"),
                row.getString("run"),
                Columns.instant(row, "started"),
                row.getString("experiment"),
                Columns.optionalDouble(row, "median")),
        value);
  }

  private List<History> select(String rest, Object... values) {
    return database.query(
        "SELECT * FROM histories " + rest,
        row ->
            new History(
                row.getInt("id"),
                row.getInt("nights"),
                row.getString("experiment"),
                row.getString("subject"),
                row.getString("run")),
        values);
  }
}
