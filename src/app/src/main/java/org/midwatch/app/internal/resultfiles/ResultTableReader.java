package org.midwatch.app.internal.resultfiles;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.csv.Heading;
import org.midwatch.internal.text.Numbers;

/** Reads a table with a row for each shot, or for each record with its count. */
final class ResultTableReader {
  // In each list an earlier name wins, so that 'shots' beside 'count' is not taken for the counts.
  private static final List<String> CIRCUIT =
      List.of("circuit", "circ(uit)?_?(name|id|index|idx|number|no|file)?", "(file_?)?name|file");
  private static final List<String> RECORD =
      List.of(
          "bits",
          "bit_?str(ing)?s?",
          "(outcome|record|measurement|readout|sample)s?|memory",
          "state|results?|key|c");
  private static final List<String> COUNT =
      List.of(
          "counts?",
          "(shot|n|num)_?counts?|occurrences?|times|hits|tally",
          "freq(uency|uencies)?",
          "(n|num|no|number)_?(of_)?shots|shots|n|number|repetitions");
  private static final String PROBABILITY = ".*(prob|quasi|fraction|percent|share).*|p";
  private static final String SERIAL =
      "|unnamed_0|(shot|row|rep|repetition)(_?(id|index|number|no))?|index|id|time(stamp)?|date";
  private static final Pattern ONE_BIT =
      Pattern.compile("(?i)(c|m|bit)[_ \\[]?\\d{1,7}(_\\d{1,7})?]?");
  private static final int FEWEST_TELLING_ROWS = 8;

  /** One circuit's rows. */
  private static final class Rows {
    @Nullable WrittenRecords records;
    List<Integer> filled = List.of();
    int lastCount = -1;
  }

  private final String place;
  private final CsvInput table;
  private final ImportedShots shots;
  private final List<Heading> headings;
  private final OptionalInt circuitColumn;
  private final OptionalInt countColumn;
  private final List<Integer> recordColumns;
  private final Map<Integer, Rows> rowsByPosition = new LinkedHashMap<>();
  private final Set<Integer> steps = new HashSet<>();
  private int pairsOfRows;
  private int largestCount;

  private ResultTableReader(String place, CsvInput table, ImportedShots shots) {
    this.place = place;
    this.table = table;
    this.shots = shots;
    headings = table.columns().stream().map(Heading::of).toList();
    circuitColumn = find(headings, CIRCUIT);
    countColumn = find(headings, COUNT);
    recordColumns = recordColumns(headings);
  }

  /** Whether it found a header, and so read the table. */
  static boolean read(String place, String text, Optional<Integer> own, ImportedShots shots) {
    Optional<CsvInput> table =
        CsvInput.open(
            place,
            text,
            cells -> {
              List<Heading> headings = cells.stream().map(Heading::of).toList();
              return !recordColumns(headings).isEmpty()
                  && (own.isPresent() || find(headings, CIRCUIT).isPresent());
            });
    table.ifPresent(found -> new ResultTableReader(place, found, shots).read(own));
    return table.isPresent();
  }

  private void read(Optional<Integer> own) {
    accountForOtherColumns();
    table.forEach(
        row -> {
          row.find("source").ifPresent(source -> shots.cameFrom(row.place(), source(row, source)));
          int position =
              circuitColumn.isEmpty()
                  ? own.orElseThrow()
                  : shots.position(row.place(), cell(row, circuitColumn.getAsInt()));
          add(
              row,
              rowsByPosition.computeIfAbsent(position, unused -> new Rows()),
              shots.circuit(position));
        });
    requireCountsToBeCounts();
    rowsByPosition.forEach(
        (position, rows) ->
            shots.add(position, new CircuitResult(place, "", circuit -> registers(rows))));
  }

  private void add(CsvInput.Row row, Rows rows, ExportedCircuit circuit) {
    boolean single = recordColumns.size() == 1;
    // In a table of several circuits, the narrower ones leave their last columns empty.
    List<Integer> filled =
        single
            ? recordColumns
            : recordColumns.stream().filter(column -> row.find(column).isPresent()).toList();
    if (rows.records == null) {
      rows.records = new WrittenRecords(circuit, single ? circuit.outcomes() : filled.size());
      rows.filled = filled;
    } else if (!filled.equals(rows.filled)) {
      throw row.problem(
          "this row fills other columns than the earlier rows of its circuit; fill in every bit");
    }
    if (single) {
      rows.records.add(row.place(), cell(row, filled.get(0)));
    } else {
      rows.records.addList(row.place(), filled.stream().map(column -> cell(row, column)).toList());
    }
    if (countColumn.isPresent()) {
      int count = rows.records.count(row.place(), cell(row, countColumn.getAsInt()));
      if (rows.lastCount >= 0) {
        steps.add(Math.max(-1, Math.min(2, count - rows.lastCount)));
        pairsOfRows++;
      }
      rows.lastCount = count;
      largestCount = Math.max(largestCount, count);
    }
  }

  private List<ShotBlock> registers(Rows rows) {
    ShotBlock all = requireNonNull(rows.records).block();
    return recordColumns.size() == 1
        ? List.of(all)
        : IntStream.range(0, rows.filled.size())
            .mapToObj(index -> all.columns(headings.get(rows.filled.get(index)).text(), index, 1))
            .toList();
  }

  /** A column called 'shots' may also number the shots, or repeat each circuit's total. */
  private void requireCountsToBeCounts() {
    if (countColumn.isEmpty()
        || headings.get(countColumn.getAsInt()).is(COUNT.get(0))
        || pairsOfRows < FEWEST_TELLING_ROWS) {
      return;
    }
    boolean total = steps.equals(Set.of(0)) && largestCount > 1;
    if (total || steps.equals(Set.of(1))) {
      throw new InputException(
          place,
          "the column "
              + ReadingNotes.quote(headings.get(countColumn.getAsInt()).text())
              + (total
                  ? " is the same in all rows of a circuit, like a total"
                  : " rises by one from row to row, like a serial number")
              + "; call it 'count' if it says how often each record occurred, and else remove it");
    }
  }

  private void accountForOtherColumns() {
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      Heading heading = headings.get(column);
      boolean counts = countColumn.equals(OptionalInt.of(column));
      if ((countColumn.isEmpty() || counts)
          && (heading.is(PROBABILITY) || heading.unit().equals("%"))) {
        throw JsonRecords.probabilities(
            place, "probabilities, in the column " + ReadingNotes.quote(heading.text()));
      }
      if (!counts
          && !circuitColumn.equals(OptionalInt.of(column))
          && !recordColumns.contains(column)
          && !heading.is(SERIAL + "|source")) {
        shots.notes().unused(place, "the column " + ReadingNotes.quote(heading.text()));
        others.add(column);
      }
    }
    if (countColumn.isEmpty() && !others.isEmpty()) {
      refuseUnnamedCounts(others);
    }
  }

  /** Rows that never repeat a record are a tally, whatever its counts are called. */
  private void refuseUnnamedCounts(List<Integer> others) {
    Set<List<String>> records = new HashSet<>();
    Set<Integer> numeric = new LinkedHashSet<>(others);
    table.forEach(
        row -> {
          if (!numeric.isEmpty()) {
            numeric.removeIf(
                column ->
                    row.find(column)
                        .flatMap(cell -> Numbers.decimal(cell.replace(',', '.')))
                        .isEmpty());
            if (!records.add(
                Stream.concat(circuitColumn.stream().boxed(), recordColumns.stream())
                    .map(column -> row.find(column).orElse(""))
                    .toList())) {
              numeric.clear();
            }
          }
        });
    if (!numeric.isEmpty() && !records.isEmpty()) {
      throw new InputException(
          place,
          "no record is repeated, so the column "
              + ReadingNotes.quote(headings.get(numeric.iterator().next()).text())
              + " may say how often each occurred; call it 'count' if so, and else remove it");
    }
  }

  private String cell(CsvInput.Row row, int column) {
    return row.find(column)
        .orElseThrow(
            () ->
                row.problem(
                    headings.get(column).text() + " is empty; fill it in or remove the row"));
  }

  /** The one column of whole records, or else a column for each bit. */
  private static List<Integer> recordColumns(List<Heading> headings) {
    OptionalInt whole = find(headings, RECORD);
    return (whole.isPresent()
            ? whole.stream()
            : IntStream.range(0, headings.size())
                .filter(
                    column ->
                        ONE_BIT.matcher(headings.get(column).text()).matches()
                            && ImportedShots.ourName(headings.get(column).text()).isEmpty()))
        .boxed()
        .toList();
  }

  private static OptionalInt find(List<Heading> headings, List<String> names) {
    return names.stream()
        .flatMapToInt(
            name ->
                IntStream.range(0, headings.size()).filter(column -> headings.get(column).is(name)))
        .findFirst();
  }

  private static DataSource source(CsvInput.Row row, String name) {
    for (DataSource known : DataSource.values()) {
      if (known.name().equalsIgnoreCase(name)) {
        return known;
      }
    }
    throw row.problem(
        "the source '" + name + "' is unknown; write hardware, emulator or simulator");
  }
}
