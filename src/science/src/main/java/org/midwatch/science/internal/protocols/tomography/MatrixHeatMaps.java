package org.midwatch.science.internal.protocols.tomography;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** Bootstrapped matrices as heat maps. */
final class MatrixHeatMaps {
  static final String GAUGE =
      "These numbers hold only in the gauge in which the measured Paulis are perfect.";

  private MatrixHeatMaps() {}

  /** The matrix, and beside it what is wrong with it. */
  static List<Figure.HeatMap> againstIdeal(
      String title,
      List<String> rows,
      List<String> columns,
      Resampled<DMatrixRMaj> matrix,
      DMatrixRMaj ideal) {
    List<List<Finding.Estimate>> entries =
        grid(ideal, (row, column) -> matrix.estimate(draw -> draw.get(row, column)));
    List<List<Finding.Estimate>> errors =
        grid(
            ideal,
            (row, column) -> {
              Finding.Estimate entry = entries.get(row).get(column);
              return new Finding.Estimate(
                  entry.value() - ideal.get(row, column), entry.standardError());
            });
    return List.of(
        new Figure.HeatMap(title, rows, columns, entries),
        new Figure.HeatMap(title + ", less the ideal", rows, columns, errors));
  }

  static List<String> names(int count, IntFunction<String> nameOf) {
    return IntStream.range(0, count).mapToObj(nameOf).toList();
  }

  private static List<List<Finding.Estimate>> grid(
      DMatrixRMaj shape, BiFunction<Integer, Integer, Finding.Estimate> entry) {
    return IntStream.range(0, shape.numRows)
        .mapToObj(
            row ->
                IntStream.range(0, shape.numCols)
                    .mapToObj(column -> entry.apply(row, column))
                    .toList())
        .toList();
  }
}
