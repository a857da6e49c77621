package org.midwatch.internal.csv;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;

/**
 * Reads a table by the names of its columns, whatever their order, case or separator, and whatever
 * titles, comments or empty rows lie around them.
 */
public final class CsvInput {
  private static final int MAX_TITLE_LINES = 30;
  private static final int LONGEST_HEADER = 500_000;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private final String name;
  private final String text;
  private final int headerLine;
  private final char separator;
  private final List<String> columns;
  private final Map<String, Integer> indexByName = new HashMap<>();

  /** One row that is not empty. */
  public final class Row implements TableRow {
    private final String place;

    private final List<String> cells;

    private Row(String place, List<String> cells) {
      this.place = place;

      this.cells = cells;
    }

    public String place() {
      return place;
    }

    @Override
    public boolean hasColumn(String column) {
      return indexByName.containsKey(Spelling.fold(column));
    }

    @Override
    public Optional<String> find(String column) {
      return find(indexByName.getOrDefault(Spelling.fold(column), -1));
    }

    /** By the column's place, from 0. */
    public Optional<String> find(int index) {
      return index < 0 || index >= cells.size()
          ? Optional.empty()
          : Optional.of(cells.get(index)).filter(cell -> !cell.isEmpty());
    }

    @Override
    public String get(String column) {
      return find(column)
          .orElseThrow(() -> problem(column + " is empty; fill it in or remove the row"));
    }

    /** A comma counts as the decimal mark wherever it does not separate the cells. */
    public double number(String column) {
      return number(column, get(column));
    }

    /** The same, for a part of a cell. */
    public double number(String column, String cell) {
      if (separator == ',' && cell.matches("[+-]?[1-9]\\d{0,2},\\d{3}")) {
        throw problem(
            column
                + " is '"
                + cell
                + "', where the comma could mark thousands or decimals; use a decimal point and no"
                + " other mark");
      }
      return Numbers.decimal(cell.replace(',', '.'))
          .map(BigDecimal::doubleValue)
          .filter(Double::isFinite)
          .orElseThrow(() -> problem(column + " is '" + cell + "'; it must be a number"));
    }

    @Override
    public long count(String column, long lowest, long highest) {
      String cell = get(column);
      return Numbers.whole(cell)
          .filter(number -> number.bitLength() < Long.SIZE)
          .map(BigInteger::longValue)
          .filter(number -> number >= lowest && number <= highest)
          .orElseThrow(
              () ->
                  problem(
                      String.format(
                          Locale.ROOT,
                          "%s is '%s'; it must be a whole number from %d to %d",
                          column,
                          cell,
                          lowest,
                          highest)));
    }

    @Override
    public InputException problem(String causeAndCure) {
      return new InputException(place, causeAndCure);
    }
  }

  private CsvInput(String name, String text, int headerLine, char separator, List<String> columns) {
    this.name = name;
    this.text = text;
    this.headerLine = headerLine;
    this.separator = separator;
    this.columns = columns;
    for (int index = 0; index < columns.size(); index++) {
      String column = Spelling.fold(columns.get(index));
      if (!column.isEmpty() && indexByName.put(column, index) != null) {
        throw new InputException(
            name + ":" + (headerLine + 1),
            "two columns are called '" + column + "'; rename or remove one");
      }
    }
  }

  /** Returns the names of the columns, as {@link Spelling#fold} gives them. */
  public static List<String> read(
      String name, String text, List<String> required, Consumer<Row> reader) {
    CsvInput table =
        open(name, text, columns -> names(columns).containsAll(names(required)))
            .orElseThrow(() -> noHeader(name, "the columns " + Spelling.list(required)));
    table.forEach(reader);
    return names(table.columns);
  }

  /** The table under the first line whose cells pass for a header. */
  public static Optional<CsvInput> open(
      String name, String text, Predicate<List<String>> isHeader) {
    List<String> lines = text.lines().limit(MAX_TITLE_LINES).toList();
    for (int line = 0; line < lines.size(); line++) {
      for (char separator : SEPARATORS) {
        List<String> cells = cells(lines.get(line), separator);
        if (isHeader.test(cells)) {
          return Optional.of(new CsvInput(name, text, line, separator, cells));
        }
      }
    }
    return Optional.empty();
  }

  public static InputException noHeader(String name, String wanted) {
    return new InputException(
        name,
        "no header was found in the first "
            + MAX_TITLE_LINES
            + " lines; add a row that names "
            + wanted);
  }

  /** As the header spells them. */
  public List<String> columns() {
    return columns;
  }

  /** The lines above the header that have just one cell, the nearest first. */
  public List<String> titles() {
    List<String> titles =
        text.lines()
            .limit(headerLine)
            .map(line -> cells(line, separator).stream().filter(cell -> !cell.isEmpty()).toList())
            .filter(cells -> cells.size() == 1 && !cells.get(0).matches("(?i)sep=.?"))
            .map(cells -> cells.get(0).replaceFirst("^#+\\s*", ""))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.reverse(titles);
    return titles;
  }

  /** The most rows that it can have, found without parsing them. */
  public long mostRows() {
    return text.lines().skip(headerLine + 1L).filter(line -> !line.isBlank()).count();
  }

  public void forEach(Consumer<Row> reader) {
    forFirst(Long.MAX_VALUE, reader);
  }

  public void forFirst(long most, Consumer<Row> reader) {
    List<String> header = names(columns);
    int start = 0;
    for (int line = 0; line < headerLine; line++) {
      start = text.indexOf('\n', start) + 1;
    }
    int line = headerLine;
    try (MappingIterator<String[]> rows = rows(text.substring(start), separator)) {
      rows.nextValue();
      for (long read = 0; read < most && rows.hasNextValue(); read++) {
        line = headerLine + rows.getCurrentLocation().getLineNr();
        List<String> cells = Arrays.stream(rows.nextValue()).map(CsvInput::trimmed).toList();
        // Files that were joined end to end repeat their header.
        if (cells.stream().allMatch(String::isEmpty)
            || isComment(cells.get(0))
            || (Spelling.same(cells.get(0), columns.get(0)) && names(cells).equals(header))) {
          continue;
        }
        Row row = new Row(name + ":" + line, cells);
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
          throw row.problem(
              "this row has more cells than the header; quote any cell that holds a '"
                  + separator
                  + "', such as a number with a decimal comma");
        }
        reader.accept(row);
      }
    } catch (IOException e) {
      throw new InputException(
          name + ":" + line,
          "this is not valid CSV; close every quote, and double a quote that stands within quotes");
    }
  }

  // A spreadsheet's #N/A or #DIV/0! marks a lost value, and its row must not vanish unnoticed.
  private static boolean isComment(String firstCell) {
    return firstCell.startsWith("#") && !firstCell.matches("#(N/A|[A-Z/0]+[!?])");
  }

  private static List<String> cells(String line, char separator) {
    if (line.length() >= LONGEST_HEADER) {
      return List.of();
    }
    try (MappingIterator<String[]> rows = rows(line, separator)) {
      return rows.hasNextValue()
          ? Arrays.stream(rows.nextValue()).map(cell -> trimmed(cell.replace("\"", ""))).toList()
          : List.of();
    } catch (IOException e) {
      // A title may hold a stray quote, and another separator may stand between quoted cells.
      return List.of();
    }
  }

  private static List<String> names(List<String> cells) {
    return cells.stream().map(Spelling::fold).toList();
  }

  private static String trimmed(String cell) {
    return cell.replace('\u00a0', ' ').strip();
  }

  private static MappingIterator<String[]> rows(String text, char separator) throws IOException {
    return new CsvMapper()
        .enable(CsvParser.Feature.WRAP_AS_ARRAY)
        .enable(CsvParser.Feature.TRIM_SPACES)
        .readerFor(String[].class)
        .with(CsvSchema.emptySchema().withColumnSeparator(separator))
        .readValues(text);
  }
}
