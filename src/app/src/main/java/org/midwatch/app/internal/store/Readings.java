package org.midwatch.app.internal.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.midwatch.science.internal.drift.Observation;
import org.midwatch.science.internal.drift.Verdict;

/** The values of one history. */
public final class Readings {
  private static final String JOINED =
      """
      SELECT site, metric, meaning, headline, run, started, value, stderr, centre, low, high, odd
      FROM series JOIN readings ON readings.series = series.id
      JOIN looks ON looks.history = series.history AND looks.review = readings.review
      WHERE series.history = ?\
      """;
  private static final String HEADLINES =
      " AND series.id IN (SELECT COALESCE(MAX(CASE WHEN headline THEN id END), MIN(id)) FROM series"
          + " WHERE history = ? GROUP BY site)";
  private static final String LATEST =
      " AND readings.review = (SELECT MAX(review) FROM readings AS own WHERE own.series ="
          + " series.id)";

  private final Database database;
  private final int history;

  Readings(Database database, int history) {
    this.database = database;
    this.history = history;
  }

  public void add(int review, List<Reading> readings) {
    database.write(
        handle -> {
          Map<List<String>, Integer> ids = seriesFor(handle, readings);
          PreparedBatch insert =
              handle.prepareBatch(
                  "INSERT INTO readings (series, review, value, stderr, centre, low, high, odd)"
                      + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
          for (Reading reading : readings) {
            insert.add(
                requireNonNull(ids.get(key(reading))),
                review,
                reading.seen().value(),
                reading.seen().standardError(),
                reading.expected(Verdict.Mark::centre),
                reading.expected(Verdict.Mark::low),
                reading.expected(Verdict.Mark::high),
                reading.isOdd());
          }
          insert.execute();
        });
  }

  /** Takes a run's values out, and returns them. */
  public List<Reading> remove(int review) {
    List<Reading> removed = select(" AND readings.review = ?", history, review);
    database.write(
        handle ->
            handle.execute(
                "DELETE FROM readings WHERE review = ? AND series IN (SELECT id FROM series WHERE"
                    + " history = ?)",
                review,
                history));
    return removed;
  }

  /**
   * The latest value of each site's headline or, where that is never learnable, of its first
   * metric.
   */
  public List<Reading> latestHeadlines() {
    return select(HEADLINES + LATEST + " ORDER BY series.id", history, history);
  }

  /** The latest value of each of a site's metrics, the headline first. */
  public List<Reading> latestOf(String site) {
    return select(" AND site = ?" + LATEST + " ORDER BY headline DESC, series.id", history, site);
  }

  /** Oldest first. */
  public List<Reading> of(String site, String metric) {
    return select(
        " AND site = ? AND metric = ? ORDER BY started, readings.review", history, site, metric);
  }

  public List<Reading> of(History.Look look) {
    return select(" AND readings.review = ? ORDER BY series.id", history, look.review());
  }

  private Map<List<String>, Integer> seriesFor(Handle handle, List<Reading> readings) {
    Map<List<String>, Integer> ids = new HashMap<>();
    Map<Integer, String> meanings = new HashMap<>();
    handle
        .select("SELECT id, site, metric, meaning FROM series WHERE history = ?", history)
        .reduceResultSet(
            ids,
            (known, row, context) -> {
              known.put(List.of(row.getString("site"), row.getString("metric")), row.getInt("id"));
              meanings.put(row.getInt("id"), row.getString("meaning"));
              return known;
            });
    int next = database.nextNumber("series", "id");
    PreparedBatch insert =
        handle.prepareBatch(
            "INSERT INTO series (id, history, site, metric, meaning, headline) VALUES (?, ?, ?, ?,"
                + " ?, ?) ON CONFLICT (id) DO UPDATE SET meaning = excluded.meaning");
    for (Reading reading : readings) {
      if (!ids.containsKey(key(reading))) {
        ids.put(key(reading), next++);
      }
      int id = requireNonNull(ids.get(key(reading)));
      if (!reading.meaning().equals(meanings.get(id))) {
        insert.add(
            id,
            history,
            reading.seen().site(),
            reading.seen().metric(),
            reading.meaning(),
            reading.seen().headline());
      }
    }
    insert.execute();
    return ids;
  }

  private static List<String> key(Reading reading) {
    return List.of(reading.seen().site(), reading.seen().metric());
  }

  private List<Reading> select(String rest, Object... values) {
    return database.read(
        handle -> handle.select(JOINED + rest, values).map((row, context) -> reading(row)).list());
  }

  private static Reading reading(ResultSet row) throws SQLException {
    OptionalDouble centre = Columns.optionalDouble(row, "centre");
    return new Reading(
        new Observation(
            row.getString("site"),
            row.getString("metric"),
            row.getBoolean("headline"),
            row.getDouble("value"),
            row.getDouble("stderr")),
        row.getString("meaning"),
        row.getString("run"),
        Columns.instant(row, "started"),
        centre.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Verdict.Mark(
                    centre.getAsDouble(),
                    row.getDouble("low"),
                    row.getDouble("high"),
                    row.getBoolean("odd"))));
  }
}
