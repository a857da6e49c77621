package org.midwatch.app.internal.fit;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.csv.TableRow;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.internal.text.Spelling;

/** Fits a table that was made without Midwatch: each machine and date, in the order of the file. */
public final class TableFit {
  private static final String DATE = "date";
  private static final String SHOTS = "shots";
  // Pooling different machines or days would give a rate that none of them had.
  private static final List<String> APART = List.of("machine", "device", DATE);
  private static final int MAX_MEBIBYTES = 16;
  private static final int MAX_DATA_SETS = 1000;

  private final TableProtocol protocol;
  private final boolean oneRun;
  private final List<String> dataColumns;
  private final Map<String, TableAnalysis> sets = new LinkedHashMap<>();
  private final List<String> rows = new ArrayList<>();
  private long shots;
  private Optional<String> date = Optional.empty();

  private TableFit(TableProtocol protocol, boolean oneRun) {
    this.protocol = protocol;
    this.oneRun = oneRun;
    TableAnalysis form = protocol.tableAnalysis();
    dataColumns =
        Stream.concat(form.requiredColumns().stream(), form.optionalColumns().stream()).toList();
  }

  /**
   * Reads and fits a file.
   *
   * @param oneRun whether to refuse a second machine or date
   */
  public static Fit of(TableProtocol protocol, Path file, boolean oneRun) {
    return new TableFit(protocol, oneRun).fit(file);
  }

  private Fit fit(Path file) {
    List<String> required = protocol.tableAnalysis().requiredColumns();
    List<String> columns =
        CsvInput.read(file.toString(), TextFiles.read(file, MAX_MEBIBYTES), required, this::add);
    List<ExperimentResult> results =
        sets.entrySet().stream()
            .flatMap(
                set ->
                    set.getValue().finish().stream()
                        .map(site -> new ExperimentResult(set.getKey(), protocol.name(), site)))
            .toList();
    if (results.isEmpty()) {
      throw new InputException(
          file.toString(),
          "there are no counts under the header; add rows with " + Spelling.list(required));
    }
    List<String> known = Stream.concat(dataColumns.stream(), APART.stream()).toList();
    return new Fit(
        protocol.name(),
        file,
        results,
        columns.stream()
            .filter(column -> !column.isEmpty() && !known.contains(column))
            .map(
                column ->
                    "The column '"
                        + column
                        + "' was not used; if it should be, "
                        + Spelling.suggest(column, known))
            .toList(),
        identity(results),
        Optional.empty(),
        Optional.empty());
  }

  private void add(TableRow row) {
    String name = APART.stream().filter(row::hasColumn).map(row::get).collect(joining(" "));
    sets.computeIfAbsent(
            name.isEmpty() ? protocol.name() : name, unused -> protocol.tableAnalysis())
        .add(row);
    if (oneRun && sets.size() > 1) {
      throw row.problem(
          "this row starts a second machine or date, and a stored run has one of each; split the"
              + " file, or leave out --device");
    }
    if (sets.size() > MAX_DATA_SETS) {
      throw row.problem(
          "the file has more than " + MAX_DATA_SETS + " machines and dates; split it");
    }
    rows.add(
        dataColumns.stream().map(column -> row.find(column).orElse("")).collect(joining("\t")));
    shots += row.hasColumn(SHOTS) ? row.count(SHOTS, 0, Long.MAX_VALUE) : 1;
    date = row.find(DATE);
  }

  private Fit.Identity identity(List<ExperimentResult> results) {
    Sha256 definition = new Sha256().add(protocol.name());
    results.stream()
        .map(result -> result.site().subject())
        .distinct()
        .sorted()
        .forEach(definition::add);
    Sha256 digest = new Sha256();
    rows.stream().sorted().forEach(digest::add);
    return new Fit.Identity(definition.hex(), digest.hex(), shots, date);
  }
}
