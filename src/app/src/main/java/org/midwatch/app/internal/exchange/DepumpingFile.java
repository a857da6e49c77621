package org.midwatch.app.internal.exchange;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.app.internal.csv.CsvInput;
import org.midwatch.app.internal.store.ExperimentResult;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.science.internal.brightstate.BrightStateCounts;

/** A table of bright-state depumping counts. */
public final class DepumpingFile {
  private static final String PROTOCOL = "depumping";
  private static final List<String> COLUMNS = List.of("qubit", "measurements", "shots", "survived");
  // Pooling different machines or days would give a rate that none of them had.
  private static final List<String> APART = List.of("machine", "device", "date");
  private static final int MAX_MEBIBYTES = 16;
  private static final int MOST_DATA_SETS = 1000;
  private static final long MOST_SHOTS = 1_000_000_000_000L;

  private DepumpingFile() {}

  /** The results of each machine and date, in the order of the file. */
  public static List<ExperimentResult> fit(Path file) {
    Map<String, BrightStateCounts> sets = new LinkedHashMap<>();
    CsvInput.read(
        file.toString(),
        TextFiles.read(file, MAX_MEBIBYTES),
        COLUMNS,
        row -> {
          String name = APART.stream().filter(row::hasColumn).map(row::get).collect(joining(" "));
          long shots = row.count("shots", 1, MOST_SHOTS);
          sets.computeIfAbsent(name.isEmpty() ? PROTOCOL : name, unused -> new BrightStateCounts())
              .add(
                  (int) row.count("qubit", 0, Circuit.MAX_QUBITS - 1),
                  (int) row.count("measurements", 0, Integer.MAX_VALUE),
                  shots,
                  row.count("survived", 0, shots));
          if (sets.size() > MOST_DATA_SETS) {
            throw row.problem(
                "the file has more than " + MOST_DATA_SETS + " machines and dates; split it");
          }
        });
    if (sets.isEmpty()) {
      throw new InputException(
          file.toString(),
          "there are no counts under the header; add a row for each qubit and number of"
              + " measurements");
    }
    return sets.entrySet().stream()
        .flatMap(
            set ->
                set.getValue().results().stream()
                    .map(site -> new ExperimentResult(set.getKey(), PROTOCOL, site)))
        .toList();
  }
}
