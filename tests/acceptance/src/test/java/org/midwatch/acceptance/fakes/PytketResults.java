package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;

/** Writes shots as pytket does, with the columns shuffled. */
final class PytketResults {
  private PytketResults() {}

  private record Column(String register, int index, int bit) {}

  static JsonNode of(FakeJob.Item item, boolean asCounts) {
    List<Column> columns = new ArrayList<>();
    item.registerWidths.forEach(
        (register, width) ->
            IntStream.range(0, width)
                .forEach(index -> columns.add(new Column(register, index, columns.size()))));
    Collections.shuffle(columns, new Random(item.text.hashCode()));
    List<List<Integer>> rows =
        IntStream.range(0, item.result.shots())
            .mapToObj(shot -> row(item.result, shot, columns))
            .toList();
    Map<List<Integer>, Integer> counts = new LinkedHashMap<>();
    if (asCounts) {
      rows.forEach(row -> counts.merge(row, 1, Integer::sum));
    }
    return JsonNodes.object(
        "bits",
        columns.stream().map(column -> List.of(column.register, List.of(column.index))).toList(),
        "qubits",
        List.of(),
        "shots",
        asCounts
            ? null
            : JsonNodes.object("width", columns.size() + (item.garbled ? 1 : 0), "array", rows),
        "counts",
        counts.entrySet().stream()
            .map(
                count ->
                    JsonNodes.object(
                        "outcome",
                        JsonNodes.object("width", columns.size(), "array", List.of(count.getKey())),
                        "count",
                        count.getValue()))
            .toList());
  }

  private static List<Integer> row(ShotTable table, int shot, List<Column> columns) {
    int[] bytes = new int[(columns.size() + 7) / 8];
    for (int column = 0; column < columns.size(); column++) {
      bytes[column / 8] |= table.isSet(shot, columns.get(column).bit) ? 0x80 >> (column % 8) : 0;
    }
    return Arrays.stream(bytes).boxed().toList();
  }
}
