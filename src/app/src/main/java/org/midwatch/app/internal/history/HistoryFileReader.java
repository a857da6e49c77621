package org.midwatch.app.internal.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.csv.CsvInput;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** Reads a table of times, metrics and values into the rounds in which they were measured. */
public final class HistoryFileReader {
  private static final int MAX_MEBIBYTES = 32;
  private static final int MAX_METRICS = 20_000;
  private static final int MIN_IN_FAMILY = 4;
  // Noise can take an estimate past 1. A percentage without its sign would hide every drift.
  private static final double LARGEST_FIDELITY = 2;
  private static final Pattern NO_VALUE = Pattern.compile("(?i)nan|#?n/?a|null|none|-");

  /**
   * One reading.
   *
   * @param time as the file has it
   * @param name the metric, as the file has it
   */
  record Row(String time, String history, String name, Observation observation) {
    private Row in(String family) {
      return new Row(
          time,
          history,
          name,
          new Observation(
              name, family, observation.type(), observation.role(), observation.estimate()));
    }
  }

  private HistoryFileReader() {}

  /**
   * The rounds of each history, oldest first. Only Midwatch's own export has more than one history.
   */
  static List<List<List<Row>>> read(Path file, Optional<TimeColumnParser.Order> order) {
    // A row that is there twice must not count as two bad nights.
    Set<Row> rows = new LinkedHashSet<>();
    Map<String, String> places = new LinkedHashMap<>();
    Map<String, String> spellings = new HashMap<>();
    CsvInput.read(
        file.toString(),
        TextFiles.read(file, MAX_MEBIBYTES),
        List.of("time", "metric", "value"),
        row -> {
          if (has(row, "value")) {
            places.putIfAbsent(row.get("time"), row.place());
            rows.add(row(row, spellings));
            if (spellings.size() > MAX_METRICS) {
              throw row.problem(
                  "there are more than "
                      + NumberText.count(MAX_METRICS)
                      + " metrics; split the file");
            }
          }
        });
    if (rows.isEmpty()) {
      throw new InputException(
          file.toString(),
          "there are no readings; add rows of time, metric and value under the header");
    }
    Map<String, Double> times = TimeColumnParser.read(places, order);
    Map<String, NavigableMap<Double, List<Row>>> histories = new LinkedHashMap<>();
    for (Row row : inFamilies(rows).toList()) {
      histories
          .computeIfAbsent(row.history(), history -> new TreeMap<>())
          .computeIfAbsent(requireNonNull(times.get(row.time())), time -> new ArrayList<>())
          .add(row);
    }
    return histories.values().stream().map(HistoryFileReader::rounds).toList();
  }

  private static Row row(CsvInput.Row row, Map<String, String> spellings) {
    boolean exported = row.hasColumn("history") && row.hasColumn("headline");
    double error = error(row, "stderr").orElse(0);
    double value = number(row, "value");
    Finding.Estimate estimate =
        new Finding.Estimate(
            value, error, exported ? error(row, "repeatability").orElse(error) : error);
    String metric = row.get("metric");
    MetricType type =
        exported
            ? exportedType(row)
            : MetricType.guessedFrom(metric).with(MetricType.Tracking.DRIFT);
    if (!exported && value > LARGEST_FIDELITY && type.worse() == MetricType.Worse.LOWER) {
      throw row.problem(
          "the name is that of a fidelity, but the value is far above 1; write 0.99 or 99%, or"
              + " rename the metric");
    }
    String site = row.find("qubits").orElse("all");
    String written =
        exported ? row.find("experiment").orElse("") + " " + site + " " + metric : metric;
    String name =
        spellings.computeIfAbsent(written.toLowerCase(Locale.ROOT), folded -> written.strip());
    return exported
        ? new Row(
            row.get("time"),
            row.get("history"),
            name,
            new Observation(
                site,
                metric,
                type,
                Observation.Role.of(
                    row.get("headline").equalsIgnoreCase("true"),
                    row.find("highlight").filter("true"::equalsIgnoreCase).isPresent()),
                estimate))
        : new Row(
            row.get("time"),
            "",
            name,
            new Observation(name, name, type, Observation.Role.HEADLINE, estimate));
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
    double error = number(row, column);
    if (error < 0) {
      throw row.problem(column + " is negative; correct it or leave it empty");
    }
    return OptionalDouble.of(error);
  }

  private static double number(CsvInput.Row row, String column) {
    double number = row.number(column);
    if (Math.abs(number) > Float.MAX_VALUE / 1e10) {
      throw row.problem("this number is far too large for a rate; correct it");
    }
    return number;
  }

  private static boolean has(CsvInput.Row row, String column) {
    return row.find(column).filter(cell -> !NO_VALUE.matcher(cell).matches()).isPresent();
  }

  /**
   * Names that differ only in their numbers are one quantity on many sites; so are all that are
   * left over.
   */
  private static Stream<Row> inFamilies(Set<Row> rows) {
    Map<String, MetricType.Worse> directions = new HashMap<>();
    rows.forEach(row -> directions.putIfAbsent(row.name(), row.observation().type().worse()));
    Map<String, String> families = new HashMap<>();
    Map<String, List<String>> alike =
        directions.keySet().stream()
            .collect(
                groupingBy(name -> directions.get(name) + " " + name.replaceAll("\\P{L}+", "")));
    alike.forEach(
        (family, names) -> {
          for (String name : names) {
            families.put(name, names.size() < MIN_IN_FAMILY ? "" + directions.get(name) : family);
          }
        });
    return rows.stream()
        .map(
            row ->
                row.history().isEmpty() ? row.in(requireNonNull(families.get(row.name()))) : row);
  }

  /** Readings of nearby times are one round, until a metric comes again. */
  private static List<List<Row>> rounds(NavigableMap<Double, List<Row>> byTime) {
    double longestGap = usualInterval(byTime) / 2;
    List<Map<String, Row>> rounds = new ArrayList<>();
    double previous = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, List<Row>> moment : byTime.entrySet()) {
      if (rounds.isEmpty()
          || moment.getKey() - previous > longestGap
          || moment.getValue().stream()
              .anyMatch(row -> rounds.get(rounds.size() - 1).containsKey(row.name()))) {
        rounds.add(new LinkedHashMap<>());
      }
      int first = rounds.size() - 1;
      Map<String, Integer> repeats = new HashMap<>();
      Set<Observation> known = new HashSet<>();
      for (Row row : moment.getValue()) {
        // A repeated row may spell its time in another way.
        if (!known.add(row.observation())) {
          continue;
        }
        // A date alone may stand for several readings of that day, in the file's order.
        int round = first + repeats.merge(row.name(), 1, Integer::sum) - 1;
        if (round == rounds.size()) {
          rounds.add(new LinkedHashMap<>());
        }
        rounds.get(round).put(row.name(), row);
      }
      previous = moment.getKey();
    }
    return rounds.stream()
        .map(round -> round.values().stream().sorted(Comparator.comparing(Row::name)).toList())
        .toList();
  }

  private static double usualInterval(NavigableMap<Double, List<Row>> byTime) {
    Map<String, Double> last = new HashMap<>();
    DoubleStream.Builder intervals = DoubleStream.builder();
    byTime.forEach(
        (time, rows) -> {
          for (Row row : rows) {
            Double before = last.put(row.name(), time);
            intervals.add(before == null ? 0 : time - before);
          }
        });
    double[] sorted = intervals.build().filter(interval -> interval > 0).sorted().toArray();
    return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length / 2];
  }
}
