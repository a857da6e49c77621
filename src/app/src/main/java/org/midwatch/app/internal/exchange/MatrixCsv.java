package org.midwatch.app.internal.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.midwatch.app.internal.csv.CsvOutput;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** The entries of a run's heat maps, which are no metrics and so are not in the other tables. */
final class MatrixCsv {
  private MatrixCsv() {}

  /** Writes nothing if there are none. */
  static void write(Path file, List<ExperimentResult> results, String source) {
    if (results.stream().flatMap(MatrixCsv::figures).findAny().isEmpty()) {
      return;
    }
    CsvOutput.write(
        file,
        List.of(
            "experiment",
            "qubits",
            "figure",
            "matrix",
            "row",
            "column",
            "value",
            "stderr",
            "source"),
        rows -> {
          for (ExperimentResult result : results) {
            figures(result).forEach(figure -> addRows(rows, result, figure, source));
          }
        });
  }

  private static void addRows(
      CsvOutput.Rows rows, ExperimentResult result, Figure.HeatMaps figure, String source) {
    for (Figure.HeatMap map : figure.maps()) {
      for (int row = 0; row < map.rows().size(); row++) {
        for (int column = 0; column < map.columns().size(); column++) {
          Finding.Estimate entry = map.entries().get(row).get(column);
          rows.add(
              CsvOutput.text(result.experiment()),
              CsvOutput.qubits(result.site().qubits()),
              CsvOutput.text(figure.title()),
              CsvOutput.text(map.title()),
              CsvOutput.text(map.rows().get(row)),
              CsvOutput.text(map.columns().get(column)),
              Double.toString(entry.value()),
              Double.toString(entry.standardError()),
              source);
        }
      }
    }
  }

  private static Stream<Figure.HeatMaps> figures(ExperimentResult result) {
    return result.site().figures().stream()
        .filter(Figure.HeatMaps.class::isInstance)
        .map(Figure.HeatMaps.class::cast);
  }
}
