package org.midwatch.app.internal.fit;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.midwatch.app.internal.csv.CsvInput;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.Protocols;

/**
 * A protocol's analysis of a table that was made without Midwatch.
 *
 * @param results of each machine and date, in the order of the file
 */
public record TableFit(List<ExperimentResult> results, List<String> notes) {
  // Pooling different machines or days would give a rate that none of them had.
  private static final List<String> APART = List.of("machine", "device", "date");
  private static final int MAX_MEBIBYTES = 16;
  private static final int MOST_DATA_SETS = 1000;

  public static List<TableProtocol> protocols() {
    return Protocols.ALL.stream()
        .filter(TableProtocol.class::isInstance)
        .map(TableProtocol.class::cast)
        .toList();
  }

  public static TableFit of(TableProtocol protocol, Path file) {
    TableAnalysis form = protocol.tableAnalysis();
    Map<String, TableAnalysis> sets = new LinkedHashMap<>();
    List<String> columns =
        CsvInput.read(
            file.toString(),
            TextFiles.read(file, MAX_MEBIBYTES),
            form.requiredColumns(),
            row -> {
              String name =
                  APART.stream().filter(row::hasColumn).map(row::get).collect(joining(" "));
              sets.computeIfAbsent(
                      name.isEmpty() ? protocol.name() : name, unused -> protocol.tableAnalysis())
                  .add(row);
              if (sets.size() > MOST_DATA_SETS) {
                throw row.problem(
                    "the file has more than " + MOST_DATA_SETS + " machines and dates; split it");
              }
            });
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
          "there are no counts under the header; add rows with "
              + Spelling.list(form.requiredColumns()));
    }
    List<String> known =
        Stream.of(form.requiredColumns(), form.optionalColumns(), APART)
            .flatMap(List::stream)
            .toList();
    return new TableFit(
        results,
        columns.stream()
            .filter(column -> !column.isEmpty() && !known.contains(column))
            .map(
                column ->
                    "The column '"
                        + column
                        + "' was not used; if it should be, "
                        + Spelling.suggest(column, known))
            .toList());
  }
}
