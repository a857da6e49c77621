package org.midwatch.app.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.FindingFields;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.NoiseModel;
import org.midwatch.science.result.SiteResult;

/** One run's analysis. Metrics have a table of their own, so that a lab can query them. */
public final class ResultTable {
  // 0.1.0 stored no highlights.
  private record Extras(
      List<String> notes,
      List<Figure> figures,
      OptionalDouble fitPValue,
      Optional<NoiseModel> noiseModel,
      Optional<List<String>> highlights) {}

  // Older rows carry their own description.
  private static final String METRICS =
      """
      SELECT result, name, value, stderr, repeatability, low, high,
        COALESCE(d.meaning, m.meaning) AS meaning, COALESCE(d.kind, m.kind) AS kind,
        COALESCE(d.worse, m.worse) AS worse, COALESCE(d.tracking, m.tracking) AS tracking,
        COALESCE(d.title, m.title) AS title, COALESCE(d.reason, m.reason) AS reason
      FROM metrics m LEFT JOIN metric_descriptions d ON d.run = m.run AND d.number = m.description
      WHERE m.run = ? ORDER BY result, m.number\
      """;

  private final Database database;
  private final String run;

  ResultTable(Database database, String run) {
    this.database = database;
    this.run = run;
  }

  public void replace(List<ExperimentResult> results) {
    database.write(
        handle -> {
          handle.execute("DELETE FROM diagnoses WHERE run = ?", run);
          handle.execute("DELETE FROM metrics WHERE run = ?", run);
          handle.execute("DELETE FROM metric_descriptions WHERE run = ?", run);
          handle.execute("DELETE FROM results WHERE run = ?", run);
          MetricDescriptions descriptions = new MetricDescriptions(handle, run);
          for (int number = 0; number < results.size(); number++) {
            ExperimentResult result = results.get(number);
            SiteResult site = result.site();
            handle.execute(
                "INSERT INTO results (run, number, experiment, protocol, qubits, subject, headline,"
                    + " complete, extras) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                run,
                number,
                result.experiment(),
                result.protocol(),
                Columns.json(site.qubits()),
                site.subject(),
                site.headline(),
                site.complete(),
                Columns.compressed(
                    Columns.json(
                            new Extras(
                                site.notes(),
                                site.figures(),
                                site.fitPValue(),
                                site.noiseModel(),
                                Optional.of(site.highlights())))
                        .getBytes(UTF_8)));
            addMetrics(handle, number, site.metrics(), descriptions);
            addDiagnoses(handle, number, site.diagnoses());
          }
        });
  }

  public List<ExperimentResult> all() {
    return database.read(
        handle -> {
          Map<Integer, List<Metric>> metrics =
              byResult(handle, METRICS, (row, context) -> metric(row));
          Map<Integer, List<Diagnosis>> diagnoses =
              byResult(
                  handle,
                  "SELECT * FROM diagnoses WHERE run = ? ORDER BY result, number",
                  (row, context) -> diagnosis(row));
          return handle
              .select("SELECT * FROM results WHERE run = ? ORDER BY number", run)
              .map(
                  (row, context) ->
                      result(
                          row,
                          metrics.getOrDefault(row.getInt("number"), List.of()),
                          diagnoses.getOrDefault(row.getInt("number"), List.of())))
              .list();
        });
  }

  private <T> Map<Integer, List<T>> byResult(Handle handle, String query, RowMapper<T> reader) {
    return handle
        .select(query, run)
        .map((row, context) -> Map.entry(row.getInt("result"), reader.map(row, context)))
        .collect(
            groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  private void addMetrics(
      Handle handle, int result, List<Metric> metrics, MetricDescriptions descriptions) {
    PreparedBatch insert =
        handle.prepareBatch(
            "INSERT INTO metrics (run, result, number, name, description, meaning, reason, value,"
                + " stderr, repeatability, low, high) VALUES (?, ?, ?, ?, ?, '', '', ?, ?, ?, ?,"
                + " ?)");
    for (int number = 0; number < metrics.size(); number++) {
      Metric metric = metrics.get(number);
      FindingFields fields = FindingFields.of(metric.finding());
      insert.add(
          run,
          result,
          number,
          metric.name(),
          descriptions.numberOf(metric),
          fields.value(),
          fields.stderr(),
          fields.repeatability(),
          fields.low(),
          fields.high());
    }
    insert.execute();
  }

  private void addDiagnoses(Handle handle, int result, List<Diagnosis> diagnoses) {
    for (int number = 0; number < diagnoses.size(); number++) {
      Diagnosis diagnosis = diagnoses.get(number);
      handle.execute(
          "INSERT INTO diagnoses (run, result, number, kind, qubits, evidence, advice) VALUES (?,"
              + " ?, ?, ?, ?, ?, ?)",
          run,
          result,
          number,
          diagnosis.kind().name(),
          Columns.json(diagnosis.qubits()),
          diagnosis.evidence(),
          diagnosis.advice());
    }
  }

  private static Diagnosis diagnosis(ResultSet row) throws SQLException {
    return new Diagnosis(
        Diagnosis.Kind.valueOf(row.getString("kind")),
        Columns.integers(row.getString("qubits")),
        row.getString("evidence"),
        row.getString("advice"));
  }

  @SuppressWarnings("deprecation") // 0.1.0 stored no types.
  private static Metric metric(ResultSet row) throws SQLException {
    String name = row.getString("name");
    String meaning = row.getString("meaning");
    Optional<MetricType> type = Columns.metricType(row);
    return type.isPresent()
        ? new Metric(name, meaning, finding(row), type.get(), row.getString("title"))
        : new Metric(name, meaning, finding(row));
  }

  private static Finding finding(ResultSet row) throws SQLException {
    OptionalDouble value = Columns.optionalDouble(row, "value");
    if (value.isEmpty()) {
      return new Finding.Range(
          row.getDouble("low"), row.getDouble("high"), row.getString("reason"));
    }
    OptionalDouble error = Columns.optionalDouble(row, "stderr");
    return error.isPresent()
        ? new Finding.Estimate(
            value.getAsDouble(),
            error.getAsDouble(),
            Columns.optionalDouble(row, "repeatability").orElse(error.getAsDouble()))
        : new Finding.PValue(value.getAsDouble());
  }

  private static ExperimentResult result(
      ResultSet row, List<Metric> metrics, List<Diagnosis> diagnoses) throws SQLException {
    Extras extras =
        Columns.fromJson(new String(Columns.expanded(row.getBytes("extras")), UTF_8), Extras.class);
    return new ExperimentResult(
        row.getString("experiment"),
        row.getString("protocol"),
        new SiteResult(
            Columns.integers(row.getString("qubits")),
            row.getString("subject"),
            row.getString("headline"),
            row.getBoolean("complete"),
            metrics,
            extras.notes(),
            extras.figures(),
            extras.fitPValue(),
            extras.noiseModel(),
            diagnoses,
            extras.highlights().orElse(List.of())));
  }
}
