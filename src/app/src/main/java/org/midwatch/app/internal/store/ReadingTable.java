package org.midwatch.app.internal.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.records.FindingFields;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** The values of one history. */
public final class ReadingTable {
  private static final String JOINED =
      """
      SELECT site, metric, meaning, title, kind, worse, tracking, headline, highlight, run, started,
        value, stderr, repeatability, centre, low, high, odd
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

  /**
   * A site that a run measured without finding a value of its headline.
   *
   * @param lost false if the headline is only ever an interval
   */
  public record Gap(String site, String run, Instant time, boolean lost) {}

  /** A series' descriptive columns, which the latest analysis sets. */
  private record SeriesInfo(
      String meaning, String title, Optional<MetricType> type, boolean highlight) {}

  private final Database database;
  private final int history;

  ReadingTable(Database database, int history) {
    this.database = database;
    this.history = history;
  }

  public void add(int review, List<Reading> readings) {
    database.write(
        handle -> {
          Map<List<String>, Integer> ids = seriesFor(handle, readings);
          PreparedBatch insert =
              handle.prepareBatch(
                  "INSERT INTO readings (series, review, value, stderr, repeatability, centre, low,"
                      + " high, odd) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
          for (Reading reading : readings) {
            insert.add(
                requireNonNull(ids.get(reading.key())),
                review,
                reading.observation().value(),
                reading.observation().standardError(),
                FindingFields.of(reading.observation().estimate()).repeatability(),
                reading.expected(DriftResult.Mark::centre),
                reading.expected(DriftResult.Mark::low),
                reading.expected(DriftResult.Mark::high),
                reading.isOdd());
          }
          insert.execute();
        });
  }

  /** Takes a run's values out, and returns them. */
  public List<Reading> remove(int review) {
    List<Reading> removed = select(" AND readings.review = ?", history, review);
    database.execute(
        "DELETE FROM readings WHERE review = ? AND series IN (SELECT id FROM series WHERE"
            + " history = ?)",
        review,
        history);
    return removed;
  }

  /**
   * The latest value of each site's headline or, where that is never learnable, of its first
   * metric.
   */
  public List<Reading> latestHeadlines() {
    return select(HEADLINES + LATEST + " ORDER BY series.id", history, history);
  }

  /** The latest value of each highlight, however old. */
  public List<Reading> latestHighlights() {
    return select(" AND highlight" + LATEST + " ORDER BY series.id", history);
  }

  /** Each site's headline from this night of the history on, oldest first. */
  public Map<String, List<Double>> headlinesFrom(int night) {
    return database
        .query(
            """
            SELECT site, value FROM series JOIN readings ON readings.series = series.id
            WHERE history = ? AND headline
              AND review >= (SELECT MIN(review) FROM looks WHERE history = ? AND night >= ?)
            ORDER BY series.id, review\
            """,
            row -> Map.entry(row.getString("site"), row.getDouble("value")),
            history,
            history,
            night)
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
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

  public List<Reading> of(History.Entry entry) {
    return select(" AND readings.review = ? ORDER BY series.id", history, entry.review());
  }

  /** Of the runs since this time, oldest first. */
  public List<Gap> gapsSince(Instant time) {
    return database.query(
        """
        SELECT qubits, looks.run, started, complete, low FROM looks
        JOIN results ON results.run = looks.run
          AND results.experiment = looks.experiment
        LEFT JOIN metrics ON metrics.run = results.run AND result = results.number
          AND name = headline
        WHERE history = ? AND started > ? AND value IS NULL
        ORDER BY review, results.number\
        """,
        row ->
            new Gap(
                History.site(Columns.integers(row.getString("qubits"))),
                row.getString("run"),
                Columns.instant(row, "started"),
                !row.getBoolean("complete") && Columns.optionalDouble(row, "low").isEmpty()),
        history,
        time.toEpochMilli());
  }

  private Map<List<String>, Integer> seriesFor(Handle handle, List<Reading> readings) {
    Map<List<String>, Integer> ids = new HashMap<>();
    Map<Integer, SeriesInfo> stored = new HashMap<>();
    handle
        .select("SELECT * FROM series WHERE history = ?", history)
        .reduceResultSet(
            ids,
            (known, row, context) -> {
              known.put(List.of(row.getString("site"), row.getString("metric")), row.getInt("id"));
              stored.put(
                  row.getInt("id"),
                  new SeriesInfo(
                      row.getString("meaning"),
                      title(row),
                      Columns.metricType(row),
                      row.getBoolean("highlight")));
              return known;
            });
    int next = database.nextNumber("series", "id");
    PreparedBatch insert =
        handle.prepareBatch(
            """
            INSERT INTO series (id, history, site, metric, headline, meaning, title, kind, worse,
              tracking, highlight) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (id) DO UPDATE SET meaning = excluded.meaning, title = excluded.title,
              kind = excluded.kind, worse = excluded.worse, tracking = excluded.tracking,
              highlight = excluded.highlight\
            """);
    for (Reading reading : readings) {
      if (!ids.containsKey(reading.key())) {
        ids.put(reading.key(), next++);
      }
      int id = requireNonNull(ids.get(reading.key()));
      Observation observation = reading.observation();
      boolean highlight = observation.role() == Observation.Role.HIGHLIGHT;
      if (!new SeriesInfo(
              reading.meaning(), reading.title(), Optional.of(observation.type()), highlight)
          .equals(stored.get(id))) {
        insert.add(
            id,
            history,
            observation.site(),
            observation.metric(),
            observation.headline(),
            reading.meaning(),
            reading.title(),
            observation.type().kind().name(),
            observation.type().worse().name(),
            observation.type().tracking().name(),
            highlight);
      }
    }
    insert.execute();
    return ids;
  }

  private List<Reading> select(String rest, Object... values) {
    return database.query(JOINED + rest, ReadingTable::reading, values);
  }

  // 0.1.0 stored no title.
  private static String title(ResultSet row) throws SQLException {
    String meaning = row.getString("meaning");
    return Objects.requireNonNullElse(
        row.getString("title"), meaning.isEmpty() ? row.getString("metric") : meaning);
  }

  private static Reading reading(ResultSet row) throws SQLException {
    String metric = row.getString("metric");
    double error = row.getDouble("stderr");
    OptionalDouble centre = Columns.optionalDouble(row, "centre");
    return new Reading(
        new Observation(
            row.getString("site"),
            metric,
            Columns.metricType(row).orElseGet(() -> MetricType.guessedFrom(metric)),
            Observation.Role.of(row.getBoolean("headline"), row.getBoolean("highlight")),
            new Finding.Estimate(
                row.getDouble("value"),
                error,
                Columns.optionalDouble(row, "repeatability").orElse(error))),
        row.getString("meaning"),
        title(row),
        row.getString("run"),
        Columns.instant(row, "started"),
        centre.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new DriftResult.Mark(
                    centre.getAsDouble(),
                    row.getDouble("low"),
                    row.getDouble("high"),
                    row.getBoolean("odd"))));
  }
}
