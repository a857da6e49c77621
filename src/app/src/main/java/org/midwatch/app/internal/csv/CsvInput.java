package org.midwatch.app.internal.csv;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.tables.TableRow;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;

/**
 * Reads a table by the names of its columns, whatever their order, case or separator, and whatever
 * titles, comments or empty rows lie around them.
 */
public final class CsvInput {
  private static final int MAX_TITLE_LINES = 30;
  private static final int LONGEST_HEADER = 10_000;
  private static final String SEPARATORS = ",;\t|";

  private record Header(int line, char separator, List<String> names) {}

  /** One row that is not empty. */
  public static final class Row implements TableRow {
    private final String place;
    private final Header header;
    private final List<String> cells;

    private Row(String place, Header header, List<String> cells) {
      this.place = place;
      this.header = header;
      this.cells = cells;
    }

    public String place() {
      return place;
    }

    @Override
    public boolean hasColumn(String column) {
      return header.names().contains(Spelling.fold(column));
    }

    @Override
    public Optional<String> find(String column) {
      int index = header.names().indexOf(Spelling.fold(column));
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
      String cell = get(column);
      if (header.separator() == ',' && cell.matches("[+-]?[1-9]\\d{0,2},\\d{3}")) {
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

  private CsvInput() {}

  /** Returns the names of the columns, as {@link Spelling#fold} gives them. */
  public static List<String> read(
      String name, String text, List<String> required, Consumer<Row> reader) {
    Header header = header(name, text, required);
    int start = 0;
    for (int line = 0; line < header.line(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    int line = header.line();
    try (MappingIterator<String[]> rows = rows(text.substring(start), header.separator())) {
      rows.nextValue();
      while (rows.hasNextValue()) {
        line = header.line() + rows.getCurrentLocation().getLineNr();
        List<String> cells = Arrays.stream(rows.nextValue()).map(CsvInput::trimmed).toList();
        // Files that were joined end to end repeat their header.
        if (cells.stream().allMatch(String::isEmpty)
            || isComment(cells.get(0))
            || names(cells).equals(header.names())) {
          continue;
        }
        Row row = new Row(name + ":" + line, header, cells);
        if (cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty())) {
          throw row.problem(
              "this row has more cells than the header; quote any cell that holds a '"
                  + header.separator()
                  + "', such as a number with a decimal comma");
        }
        reader.accept(row);
      }
    } catch (IOException e) {
      throw new InputException(
          name + ":" + line,
          "this is not valid CSV; close every quote, and double a quote that stands within quotes");
    }
    return header.names();
  }

  // A spreadsheet's #N/A or #DIV/0! marks a lost value, and its row must not vanish unnoticed.
  private static boolean isComment(String firstCell) {
    return firstCell.startsWith("#") && !firstCell.matches("#(N/A|[A-Z/0]+[!?])");
  }

  private static Header header(String name, String text, List<String> required) {
    List<String> lines = text.lines().limit(MAX_TITLE_LINES).toList();
    for (int line = 0; line < lines.size(); line++) {
      for (int choice = 0;
          choice < SEPARATORS.length() && lines.get(line).length() < LONGEST_HEADER;
          choice++) {
        char separator = SEPARATORS.charAt(choice);
        List<String> names =
            names(
                Pattern.compile(Pattern.quote(Character.toString(separator)))
                    .splitAsStream(lines.get(line))
                    .toList());
        if (names.containsAll(names(required))) {
          Optional<String> repeated =
              names.stream()
                  .filter(column -> !column.isEmpty() && Collections.frequency(names, column) > 1)
                  .findFirst();
          if (repeated.isPresent()) {
            throw new InputException(
                name + ":" + (line + 1),
                "two columns are called '" + repeated.get() + "'; rename or remove one");
          }
          return new Header(line, separator, names);
        }
      }
    }
    throw new InputException(
        name,
        "no header was found in the first "
            + MAX_TITLE_LINES
            + " lines; add a row that names the columns "
            + Spelling.list(required));
  }

  private static List<String> names(List<String> cells) {
    return cells.stream().map(cell -> Spelling.fold(trimmed(cell.replace("\"", "")))).toList();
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
