package org.midwatch.app.internal.history;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.csv.Heading;
import org.midwatch.internal.csv.MissingValues;
import org.midwatch.internal.input.Units;
import org.midwatch.internal.text.Spelling;

/** Reads a history as a lab keeps it: a row for each reading, for each night, or for each qubit. */
final class LabTableReader {
  private static final Pattern SITE_HEADING =
      Pattern.compile("(?i)[(\\[]?((q|qb|qubit|ion)?[ _]?\\d+[-–_,: ]*){1,2}[)\\]]?");
  private static final int MOST_NAMED = 6;

  private final Path file;
  private final CsvInput table;
  private final HistoryColumns columns;
  private final Consumer<String> notes;
  private final Map<String, String> unitByMetric = new HashMap<>();
  private final Map<String, Integer> gaps = new LinkedHashMap<>();
  private final String title;
  private final Optional<String> timeInName;

  private LabTableReader(Path file, CsvInput table, Consumer<String> notes) {
    this.file = file;
    this.table = table;
    this.notes = notes;
    columns = new HistoryColumns(file.toString(), table);
    timeInName = TimeColumnParser.inName(file);
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    title =
        Stream.concat(table.titles().stream(), Stream.of(stem))
            .filter(name -> WorseDirection.byName(name).isPresent())
            .findFirst()
            .orElse("");
  }

  static void read(Path file, String text, Consumer<Sample> samples, Consumer<String> notes) {
    String name = file.toString();
    CsvInput table =
        CsvInput.open(name, text, HistoryColumns::hasTimes)
            .or(() -> CsvInput.open(name, text, HistoryColumns::hasUnnamedIndex))
            .or(() -> CsvInput.open(name, text, HistoryColumns::hasSitesOrMetrics))
            .orElseThrow(
                () ->
                    CsvInput.noHeader(
                        name, "the columns time, metric and value, or time and then each metric"));
    new LabTableReader(file, table, notes).read(samples);
  }

  private void read(Consumer<Sample> samples) {
    boolean datesAcross =
        columns.time.isEmpty()
            && columns.values.keySet().stream()
                .allMatch(column -> TimeColumnParser.isDate(columns.heading(column).text()));
    if (columns.time.isEmpty() && !datesAcross && timeInName.isEmpty()) {
      throw new InputException(
          file.toString(),
          "no column gives the time; call it 'time' or 'date', or put the date in the file's name,"
              + " as in lab-2026-05-17.csv");
    }
    List<Integer> sites =
        columns.sites.stream()
            .filter(column -> columns.time.isEmpty() || variesWithinAMetric(column))
            .toList();
    boolean manyDevices =
        columns.device.isPresent()
            && (columns.time.isEmpty() || varies(columns.device.getAsInt(), row -> ""));
    table.forEach(
        row -> {
          String site =
              sites.stream()
                  .flatMap(column -> row.find(column).stream())
                  .collect(Collectors.joining(" "));
          String device = manyDevices ? HistoryColumns.cell(row, columns.device) : "";
          for (int column : columns.values.keySet()) {
            String cell = row.find(column).orElse("");
            if (!MissingValues.matches(cell)) {
              samples.accept(sample(row, column, datesAcross, device, site));
            } else if (!cell.isEmpty()) {
              gaps.merge(cell, 1, Integer::sum);
            }
          }
        });
    addNotes();
  }

  private Sample sample(
      CsvInput.Row row, int column, boolean datesAcross, String device, String rowSite) {
    String heading = columns.heading(column).text();
    String time =
        datesAcross
            ? heading
            : columns.time.isEmpty() ? timeInName.orElseThrow() : columns.timeOf(row);
    if (time.isEmpty()) {
      throw row.problem("time is empty; fill it in or remove the row");
    }
    String named =
        columns.metric.isEmpty() ? "" : row.get(columns.heading(columns.metric.getAsInt()).text());
    String metric;
    String site = rowSite;
    if (datesAcross || columns.isPlainValue(column)) {
      metric = !named.isEmpty() ? named : title.isEmpty() && site.isEmpty() ? heading : title;
    } else if (SITE_HEADING.matcher(heading).matches()) {
      metric = named.isEmpty() ? title : named;
      site = (site + " " + heading).strip();
    } else {
      metric =
          named.isEmpty() ? heading : columns.values.size() == 1 ? named : named + " " + heading;
    }
    String unit =
        Stream.of(
                HistoryColumns.cell(row, columns.unit),
                columns.heading(column).unit(),
                Heading.of(metric).unit())
            .filter(given -> !given.isEmpty())
            .findFirst()
            .orElse("")
            .toLowerCase(Locale.ROOT);
    double scale = scale(row, metric, unit);
    OptionalInt errors = Objects.requireNonNull(columns.values.get(column));
    double error =
        MissingValues.matches(HistoryColumns.cell(row, errors))
            ? 0
            : number(row, errors.getAsInt(), unit, scale);
    if (error < 0) {
      throw row.problem(
          columns.heading(errors.getAsInt()).text() + " is negative; correct it or leave it empty");
    }
    return new Sample(
        row.place(), time, device, metric, site, number(row, column, unit, scale), error);
  }

  private double number(CsvInput.Row row, int column, String unit, double scale) {
    String cell = row.find(column).orElseThrow();
    double number =
        row.number(columns.heading(column).text(), cell)
            * (unit.equals("%") && cell.endsWith("%") ? 1 : scale);
    return HistoryFileReader.inRange(row, number);
  }

  /** Percentages become fractions, and times take the unit that their metric first had. */
  private double scale(CsvInput.Row row, String metric, String unit) {
    if (unit.equals("%") || unit.isEmpty()) {
      return unit.isEmpty() ? 1 : 0.01;
    }
    String first = unitByMetric.computeIfAbsent(metric, unused -> unit);
    double scale =
        first.equals(unit)
            ? 1
            : Units.NANOS_PER_UNIT.getOrDefault(unit, Double.NaN)
                / Units.NANOS_PER_UNIT.getOrDefault(first, Double.NaN);
    if (Double.isNaN(scale)) {
      throw row.problem(
          metric + " is in " + unit + " here, and in " + first + " above; use one unit for it");
    }
    return scale;
  }

  // A metric that is called readout:4 gains nothing from a column that says 4 again.
  private boolean variesWithinAMetric(int column) {
    return varies(column, row -> HistoryColumns.cell(row, columns.metric));
  }

  private boolean varies(int column, Function<CsvInput.Row, String> group) {
    Map<String, String> firstCells = new HashMap<>();
    AtomicBoolean varies = new AtomicBoolean();
    table.forEach(
        row -> {
          String cell = row.find(column).orElse("");
          if (!varies.get()
              && !firstCells.computeIfAbsent(group.apply(row), unused -> cell).equals(cell)) {
            varies.set(true);
          }
          HistoryFileReader.requireFewMetrics(row.place(), firstCells.size());
        });
    return varies.get();
  }

  private void addNotes() {
    if (!columns.unused.isEmpty()) {
      notes.accept("Columns that are not used: " + Spelling.some(columns.unused, MOST_NAMED) + ".");
    }
    if (!columns.inferredSites.isEmpty()) {
      notes.accept(
          "Rows of one time differ in "
              + Spelling.list(columns.inferredSites)
              + ", so each value there has a series of its own.");
    }
    if (!gaps.isEmpty()) {
      int count = gaps.values().stream().mapToInt(Integer::intValue).sum();
      notes.accept(
          "%s: skipped %s without a value (%s)."
              .formatted(
                  file.getFileName(),
                  NumberText.count(count, "cell"),
                  Spelling.some(gaps.keySet(), MOST_NAMED)));
    }
  }
}
