package org.midwatch.app.internal.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.csv.Heading;
import org.midwatch.internal.csv.MissingValues;
import org.midwatch.internal.text.Numbers;

/** Works out what each column of a lab's table holds, from its heading and its cells. */
final class HistoryColumns {
  static final int MAX_CELLS = 3_000_000;
  // So many cells show what a column holds.
  private static final int PROFILED_CELLS = 500;

  // In order of preference.
  private static final List<String> TIMES =
      List.of(
          "time",
          "(time_?stamp|date_?time)(_utc)?|time_utc",
          "date",
          "(last_update|calibration|cal|run|measurement|start|acquisition)_(date|time|timestamp)",
          "(created|updated|measured|calibrated|started|recorded)(_at|_on)?|last_updated?|date_.*",
          "day|night|when|datum|unix_?time|epoch|ts");
  private static final String METRIC =
      "metric(_name)?|quantity|param(eter)?(_name)?|property|variable|name|field|key";
  private static final String VALUE = "value|val|reading";
  private static final String SITE =
      "(qubit|site|pair|edge|coupler|ion|element|component)s?(_(id|ids|index|idx|number|no|name|label|pair))?|q|qb|physical_qubit|(control|target)(_qubit)?|qubit_?[ab]";
  private static final String DEVICE = "(device|backend|machine|system|qpu|chip|processor)(_name)?";
  private static final String UNCERTAINTY =
      "std_?err(or)?|standard_error|se|sem|sigma|unc|uncertainty|err";
  private static final String BOOKKEEPING =
      "|unnamed_\\d+|index|row|(.*_)?id|job|run|round|seed|version|(n_|num_)?shots(_.*)?|n|count|operational|comments?|notes?";

  private final List<Heading> headings;
  private final Set<Integer> taken = new HashSet<>();

  final OptionalInt time;

  /** The date, where {@link #time} holds only the time of day. */
  final OptionalInt day;

  final OptionalInt metric;
  final OptionalInt unit;
  final OptionalInt device;

  /** The columns of numbers, each with that of its uncertainty. */
  final Map<Integer, OptionalInt> values = new LinkedHashMap<>();

  final List<Integer> sites = new ArrayList<>();

  /** Those of the sites that no heading marked as such. */
  final List<String> inferredSites = new ArrayList<>();

  final List<String> unused = new ArrayList<>();

  /** What a pass over the rows shows of one column. */
  private static final class Profile {
    int numbers;
    int fractions;
    int words;
    int clockTimes;
  }

  HistoryColumns(String file, CsvInput table) {
    headings = table.columns().stream().map(Heading::of).toList();
    List<Profile> profiles = profiles(file, table);
    time =
        headings.stream().filter(heading -> TimeColumnParser.isDate(heading.text())).count() > 1
            ? OptionalInt.empty()
            : findTime(profiles);
    day =
        time.isPresent() && profiles.get(time.getAsInt()).clockTimes > 0
            ? take("date|day|datum")
            : OptionalInt.empty();
    OptionalInt value = take(VALUE);
    boolean byDate =
        time.isEmpty()
            && headings.stream().anyMatch(heading -> TimeColumnParser.isDate(heading.text()));
    OptionalInt named = take("metric");
    metric = named.isPresent() || (value.isEmpty() && !byDate) ? named : take(METRIC);
    unit = take("units?");
    device = take(DEVICE);
    free().filter(column -> headings.get(column).is(SITE)).forEach(sites::add);
    taken.addAll(sites);
    if (value.isPresent()) {
      OptionalInt error = take("stderr");
      values.put(
          value.getAsInt(),
          error.isPresent() ? error : take("(value_)?(" + UNCERTAINTY + "|error)"));
    } else {
      takeNumbers(profiles);
    }
    findKeys(table);
    free()
        .filter(column -> !headings.get(column).key().isEmpty())
        .forEach(column -> unused.add(headings.get(column).text()));
  }

  /** Whether these cells head a table that has its times in a column, or across the top. */
  static boolean hasTimes(List<String> cells) {
    boolean timeColumn =
        cells.stream().map(Heading::of).anyMatch(heading -> TIMES.stream().anyMatch(heading::is));
    return cells.stream()
            .filter(timeColumn ? cell -> !cell.isEmpty() : TimeColumnParser::isDate)
            .count()
        > 1;
  }

  /** As pandas writes a table whose index has no name. */
  static boolean hasUnnamedIndex(List<String> cells) {
    return cells.size() > 1
        && cells.get(0).isEmpty()
        && cells.stream().skip(1).noneMatch(String::isEmpty);
  }

  static boolean hasSitesOrMetrics(List<String> cells) {
    return cells.size() > 1
        && cells.stream().map(Heading::of).anyMatch(heading -> heading.is(SITE + "|" + METRIC));
  }

  Heading heading(int column) {
    return headings.get(column);
  }

  /** Whether the column is the one called "value", whose heading names no metric. */
  boolean isPlainValue(int column) {
    return headings.get(column).is(VALUE);
  }

  String timeOf(CsvInput.Row row) {
    return Stream.of(day, time)
        .flatMapToInt(OptionalInt::stream)
        .mapToObj(row::find)
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" "));
  }

  static String cell(CsvInput.Row row, OptionalInt column) {
    return column.isEmpty() ? "" : row.find(column.getAsInt()).orElse("");
  }

  private List<Profile> profiles(String file, CsvInput table) {
    List<Profile> profiles = Stream.generate(Profile::new).limit(headings.size()).toList();
    boolean oneValueInARow = headings.stream().anyMatch(heading -> heading.is(VALUE));
    if (table.mostRows() * (oneValueInARow ? 1 : headings.size()) > MAX_CELLS) {
      throw new InputException(
          file, "there are more than " + NumberText.count(MAX_CELLS) + " readings; split the file");
    }
    // In a wide table a qubit's numbers may begin in any row.
    table.forFirst(
        oneValueInARow ? PROFILED_CELLS : Long.MAX_VALUE,
        row -> {
          for (int column = 0; column < profiles.size(); column++) {
            Profile profile = profiles.get(column);

            String cell =
                profile.numbers + profile.words < PROFILED_CELLS ? row.find(column).orElse("") : "";
            if (cell.isEmpty() || MissingValues.matches(cell)) {
              continue;
            }
            if (Numbers.decimal(cell.replace(',', '.')).isPresent()) {
              profile.numbers++;
              profile.fractions += cell.matches("\\d+") ? 0 : 1;
            } else {
              profile.words++;
              profile.clockTimes +=
                  cell.matches("(?i)\\d{1,2}:\\d\\d(:[\\d.]+)? ?([ap]m|z|utc)?") ? 1 : 0;
            }
          }
        });
    return profiles;
  }

  private OptionalInt findTime(List<Profile> profiles) {
    for (String pattern : TIMES) {
      OptionalInt column = take(pattern);
      if (column.isPresent()) {
        return column;
      }
    }
    boolean index = headings.get(0).text().isEmpty() && profiles.get(0).words > 0;
    return index && taken.add(0) ? OptionalInt.of(0) : OptionalInt.empty();
  }

  private void takeNumbers(List<Profile> profiles) {
    Map<String, Integer> byKey = new HashMap<>();
    // Beside rates and lifetimes, a column of whole numbers with an unknown name holds counts.
    Predicate<Integer> known =
        column -> WorseDirection.byName(headings.get(column).text()).isPresent();
    boolean anyKnown = free().anyMatch(known);
    List<Integer> numeric =
        free()
            .filter(
                column ->
                    !anyKnown
                        || known.test(column)
                        || profiles.get(column).fractions > 0
                        || headings.get(column).is("(.*_)?(" + UNCERTAINTY + ")"))
            .filter(
                column ->
                    profiles.get(column).numbers > profiles.get(column).words
                        && !headings.get(column).is(BOOKKEEPING))
            .toList();
    numeric.forEach(column -> byKey.put(headings.get(column).key(), column));
    Map<Integer, Integer> errors = new HashMap<>();
    for (int column : numeric) {
      String key = headings.get(column).key();
      // The error of a time can only be its uncertainty; that of a readout is a metric.
      Integer owner =
          byKey.get(
              key.replaceFirst(
                  "_(" + UNCERTAINTY + (key.matches("t[12].*") ? "|error" : "") + ")$", ""));
      if (numeric.size() == 2 && key.matches(UNCERTAINTY) && column == numeric.get(1)) {
        errors.put(numeric.get(0), column);
      } else if (owner != null && owner != column) {
        errors.put(owner, column);
      }
    }
    Set<Integer> uncertainties = new HashSet<>(errors.values());
    numeric.stream()
        .filter(column -> !uncertainties.contains(column))
        .forEach(
            column ->
                values.put(
                    column,
                    Stream.ofNullable(errors.get(column)).mapToInt(Integer::intValue).findFirst()));
    taken.addAll(numeric);
  }

  /**
   * Rows that share their time and name would be taken for successive readings of one series. A
   * column whose few values tell them apart is therefore a site, whatever it is called.
   */
  private void findKeys(CsvInput table) {
    for (int column :
        free().filter(column -> !headings.get(column).is(BOOKKEEPING)).limit(8).toList()) {
      Map<Integer, Integer> firstCellByRow = new HashMap<>();
      Set<Integer> cells = new HashSet<>();
      AtomicLong rows = new AtomicLong();
      AtomicLong toldApart = new AtomicLong();
      table.forEach(
          row -> {
            int cell = row.find(column).hashCode();
            int identity =
                List.of(
                        timeOf(row),
                        cell(row, metric),
                        cell(row, device),
                        sites.stream().map(row::find).toList())
                    .hashCode();
            Integer first = firstCellByRow.putIfAbsent(identity, cell);
            toldApart.addAndGet(first != null && first != cell ? 1 : 0);
            cells.add(cell);
            rows.incrementAndGet();
          });
      if (toldApart.get() * 10 > rows.get() && cells.size() * 2L <= rows.get()) {
        sites.add(column);
        taken.add(column);
        inferredSites.add(headings.get(column).text());
      }
    }
  }

  private OptionalInt take(String pattern) {
    OptionalInt found =
        free()
            .filter(column -> headings.get(column).is(pattern))
            .mapToInt(Integer::intValue)
            .findFirst();
    found.ifPresent(taken::add);
    return found;
  }

  private Stream<Integer> free() {
    return IntStream.range(0, headings.size()).filter(column -> !taken.contains(column)).boxed();
  }
}
