package org.midwatch.app.internal.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.text.Spelling;

/** Reads histories in any of their forms into the rounds in which they were measured. */
final class HistoryFileReader {
  private static final int MAX_MEBIBYTES = 32;
  private static final int MAX_METRICS = 20_000;

  private final DirectionChoices choices;
  private final Consumer<String> notes;
  // A row that is there twice must not count as two bad nights.
  private final Set<HistoryRow> rows = new LinkedHashSet<>();
  private final Map<String, String> placeByTime = new LinkedHashMap<>();
  private final SampleSeries series = new SampleSeries();

  HistoryFileReader(DirectionChoices choices, Consumer<String> notes) {
    this.choices = choices;
    this.notes = notes;
  }

  /** The rounds of each part of each history, oldest first. */
  List<List<List<HistoryRow>>> read(List<Path> paths, Optional<TimeColumnParser.Order> order) {
    List<Path> files = paths.stream().flatMap(this::filesAt).toList();
    files.forEach(file -> read(file, files.size() == 1));
    rows.addAll(series.rows(choices, notes));
    if (rows.isEmpty()) {
      throw new InputException(
          paths.get(0).toString(),
          "there are no readings; add rows of time, metric and value under the header");
    }
    Map<String, Double> times = TimeColumnParser.read(placeByTime, order);
    Map<List<String>, NavigableMap<Double, List<HistoryRow>>> histories = new LinkedHashMap<>();
    for (HistoryRow row : rows) {
      histories
          .computeIfAbsent(List.of(row.history(), row.part()), history -> new TreeMap<>())
          .computeIfAbsent(Objects.requireNonNull(times.get(row.time())), time -> new ArrayList<>())
          .add(row);
    }
    long repeats =
        rows.size()
            - rows.stream()
                .map(row -> List.of(row.history(), row.time(), row.name()))
                .distinct()
                .count();
    if (repeats > 0) {
      notes.accept(
          NumberText.count(repeats, "reading")
              + " shared the time and the metric of another, and counted as later ones of that"
              + " series. If they are of other qubits, add a column called 'qubit'.");
    }
    return histories.values().stream().map(HistoryRounds::of).toList();
  }

  static void requireFewMetrics(String place, int count) {
    if (count > MAX_METRICS) {
      throw new InputException(
          place,
          "there are more than " + NumberText.count(MAX_METRICS) + " metrics; split the file");
    }
  }

  static double inRange(CsvInput.Row row, double number) {
    if (Math.abs(number) > Float.MAX_VALUE / 1e10) {
      throw row.problem("this number is far too large for a rate; correct it");
    }
    return number;
  }

  private void read(Path file, boolean alone) {
    String text = TextFiles.read(file, MAX_MEBIBYTES);
    Consumer<Sample> samples =
        sample -> {
          placeByTime.putIfAbsent(sample.time(), sample.place());
          series.add(sample);
        };
    BiConsumer<String, HistoryRow> exported =
        (place, row) -> {
          placeByTime.putIfAbsent(row.time(), place);
          rows.add(row);
        };
    if (!ExportedHistoryReader.read(file.toString(), text, choices, exported)
        && !CalibrationSamples.read(file, text, alone, samples, notes)) {
      LabTableReader.read(file, text, samples, notes);
    }
  }

  private Stream<Path> filesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      Map<Boolean, List<Path>> byUse =
          entries
              .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
              .sorted()
              .collect(
                  Collectors.partitioningBy(
                      file ->
                          Files.isRegularFile(file)
                              && file.toString().matches("(?is).*\\.(csv|tsv|json)")));
      List<Path> left = byUse.getOrDefault(false, List.of());
      if (!left.isEmpty()) {
        notes.accept(
            "Files that are not used: "
                + Spelling.some(left.stream().map(Path::getFileName).toList(), 6)
                + ".");
      }
      return byUse.getOrDefault(true, List.of()).stream();
    } catch (IOException e) {
      throw new InputException(
          path.toString(), "this folder cannot be read; check its permissions");
    }
  }
}
