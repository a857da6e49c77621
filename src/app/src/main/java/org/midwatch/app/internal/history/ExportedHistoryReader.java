package org.midwatch.app.internal.history;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.csv.MissingValues;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** Reads what {@link HistoryExport} wrote, in which every metric has its type. */
final class ExportedHistoryReader {
  private static final List<String> COLUMNS =
      List.of("history", "headline", "time", "metric", "value");

  private ExportedHistoryReader() {}

  /** Whether the file was such an export. Each row comes with its place. */
  static boolean read(
      String file, String text, DirectionChoices choices, BiConsumer<String, HistoryRow> rows) {
    Optional<CsvInput> table =
        CsvInput.open(
            file, text, cells -> cells.stream().map(Spelling::fold).toList().containsAll(COLUMNS));
    Map<String, String> spellings = new HashMap<>();
    table.ifPresent(
        found ->
            found.forEach(
                row -> {
                  if (has(row, "value")) {
                    rows.accept(row.place(), row(row, choices, spellings));
                    HistoryFileReader.requireFewMetrics(row.place(), spellings.size());
                  }
                }));
    return table.isPresent();
  }

  private static HistoryRow row(
      CsvInput.Row row, DirectionChoices choices, Map<String, String> spellings) {
    double error = error(row, "stderr").orElse(0);
    String metric = row.get("metric");
    String site = row.find("qubits").orElse("all");
    String written = row.find("experiment").orElse("") + " " + site + " " + metric;
    return new HistoryRow(
        row.get("time"),
        row.get("history"),
        "",
        spellings.computeIfAbsent(written.toLowerCase(Locale.ROOT), folded -> written.strip()),
        new Observation(
            site,
            metric,
            choices.of(metric, exportedType(row)),
            Observation.Role.of(
                row.get("headline").equalsIgnoreCase("true"),
                row.find("highlight").filter("true"::equalsIgnoreCase).isPresent()),
            new Finding.Estimate(
                HistoryFileReader.inRange(row, row.number("value")),
                error,
                error(row, "repeatability").orElse(error))),
        0);
  }

  // An export of 0.1.0 has no types.
  private static MetricType exportedType(CsvInput.Row row) {
    return row.find("kind").isEmpty()
        ? MetricType.guessedFrom(row.get("metric"))
        : new MetricType(
            choice(row, "kind", MetricType.Kind.values()),
            choice(row, "worse", MetricType.Worse.values()),
            choice(row, "tracking", MetricType.Tracking.values()));
  }

  private static <T extends Enum<T>> T choice(CsvInput.Row row, String column, T[] choices) {
    String cell = row.get(column);
    return Stream.of(choices)
        .filter(choice -> Spelling.same(choice.name(), cell))
        .findFirst()
        .orElseThrow(
            () ->
                row.problem(
                    column
                        + " is '"
                        + cell
                        + "'; it must be one of "
                        + Spelling.list(
                            Stream.of(choices)
                                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                                .toList())));
  }

  private static OptionalDouble error(CsvInput.Row row, String column) {
    if (!has(row, column)) {
      return OptionalDouble.empty();
    }
    double error = HistoryFileReader.inRange(row, row.number(column));
    if (error < 0) {
      throw row.problem(column + " is negative; correct it or leave it empty");
    }
    return OptionalDouble.of(error);
  }

  private static boolean has(CsvInput.Row row, String column) {
    return !MissingValues.matches(row.find(column).orElse(""));
  }
}
