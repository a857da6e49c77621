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
import org.jdbi.v3.core.statement.PreparedBatch;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.NoiseModel;
import org.midwatch.science.result.SiteResult;

/** One run's analysis. Metrics have a table of their own, so that a lab can query them. */
public final class Results {
  private record Extras(
      List<String> notes,
      List<Figure> figures,
      OptionalDouble fitPValue,
      Optional<NoiseModel> noiseModel) {}

  private final Database database;
  private final String run;

  Results(Database database, String run) {
    this.database = database;
    this.run = run;
  }

  public void replace(List<ExperimentResult> results) {
    database.write(
        handle -> {
          handle.execute("DELETE FROM metrics WHERE run = ?", run);
          handle.execute("DELETE FROM results WHERE run = ?", run);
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
                                site.notes(), site.figures(), site.fitPValue(), site.noiseModel()))
                        .getBytes(UTF_8)));
            addMetrics(handle, number, site.metrics());
          }
        });
  }

  public List<ExperimentResult> all() {
    return database.read(
        handle -> {
          Map<Integer, List<Metric>> metrics =
              handle
                  .select("SELECT * FROM metrics WHERE run = ? ORDER BY result, number", run)
                  .map((row, context) -> Map.entry(row.getInt("result"), metric(row)))
                  .collect(
                      groupingBy(
                          Map.Entry::getKey,
                          Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
          return handle
              .select("SELECT * FROM results WHERE run = ? ORDER BY number", run)
              .map(
                  (row, context) ->
                      result(row, metrics.getOrDefault(row.getInt("number"), List.of())))
              .list();
        });
  }

  private void addMetrics(Handle handle, int result, List<Metric> metrics) {
    PreparedBatch insert =
        handle.prepareBatch(
            "INSERT INTO metrics (run, result, number, name, meaning, value, stderr, low, high,"
                + " reason) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    OptionalDouble none = OptionalDouble.empty();
    for (int number = 0; number < metrics.size(); number++) {
      Metric metric = metrics.get(number);
      if (metric.finding() instanceof Finding.Estimate estimate) {
        insert.add(
            run,
            result,
            number,
            metric.name(),
            metric.meaning(),
            OptionalDouble.of(estimate.value()),
            OptionalDouble.of(estimate.standardError()),
            none,
            none,
            "");
      } else if (metric.finding() instanceof Finding.PValue test) {
        insert.add(
            run,
            result,
            number,
            metric.name(),
            metric.meaning(),
            OptionalDouble.of(test.value()),
            none,
            none,
            none,
            "");
      } else if (metric.finding() instanceof Finding.Range range) {
        insert.add(
            run,
            result,
            number,
            metric.name(),
            metric.meaning(),
            none,
            none,
            OptionalDouble.of(range.low()),
            OptionalDouble.of(range.high()),
            range.reason());
      }
    }
    insert.execute();
  }

  private static Metric metric(ResultSet row) throws SQLException {
    return new Metric(row.getString("name"), row.getString("meaning"), finding(row));
  }

  private static Finding finding(ResultSet row) throws SQLException {
    OptionalDouble value = Columns.optionalDouble(row, "value");
    if (value.isEmpty()) {
      return new Finding.Range(
          row.getDouble("low"), row.getDouble("high"), row.getString("reason"));
    }
    OptionalDouble error = Columns.optionalDouble(row, "stderr");
    return error.isPresent()
        ? new Finding.Estimate(value.getAsDouble(), error.getAsDouble())
        : new Finding.PValue(value.getAsDouble());
  }

  private static ExperimentResult result(ResultSet row, List<Metric> metrics) throws SQLException {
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
            extras.noiseModel()));
  }
}
