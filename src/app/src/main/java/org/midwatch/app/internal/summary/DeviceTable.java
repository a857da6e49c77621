package org.midwatch.app.internal.summary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.text.NumberText;

/**
 * A row for each qubit, for each pair, or for each other site of a device.
 *
 * @param id names the table in addresses
 */
public record DeviceTable(String id, String title, List<Column> columns, List<Row> rows) {
  static final Comparator<List<Integer>> BY_QUBITS =
      Comparator.<List<Integer>>comparingInt(List::size)
          .thenComparing(
              site -> site.stream().mapToInt(Integer::intValue).toArray(), Arrays::compare);

  /**
   * A heading.
   *
   * @param key names it in addresses
   * @param group the experiment or the vendor, which stands above the label
   */
  public record Column(String key, String group, String label, String tip) {}

  /** A site, with a cell for each column. */
  public record Row(
      List<Integer> qubits,
      String link,
      Optional<String> avoid,
      List<DeviceFault> faults,
      List<Cell> cells) {
    public String label() {
      return qubits.isEmpty() ? "all" : NumberText.qubits(qubits, qubits.size() == 2 ? "–" : ", ");
    }
  }

  /**
   * One figure.
   *
   * @param number what it sorts by
   * @param sparkline an SVG path, or nothing
   */
  public record Cell(
      String text, OptionalDouble number, Style style, String tip, String link, String sparkline) {
    static final Cell EMPTY = new Cell("", OptionalDouble.empty(), Style.PLAIN, "", "", "");

    static Cell of(String text, double number) {
      return new Cell(text, OptionalDouble.of(number), Style.PLAIN, "", "", "");
    }
  }

  /** How a cell is set off. */
  public enum Style {
    PLAIN,
    OLD,
    WORSE,
    BETTER;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public String siteKey() {
    return id + ".site";
  }

  public String statusKey() {
    return id + ".status";
  }

  /**
   * In the order of a column, which a minus sign before its key reverses. Sites rise, and figures
   * fall. The key of another table leaves the order as it is.
   */
  public DeviceTable sortedBy(String signedKey) {
    boolean reversed = signedKey.startsWith("-");
    String key = signedKey.substring(reversed ? 1 : 0);
    int column = columns.stream().map(Column::key).toList().indexOf(key);
    Comparator<Row> order;
    if (key.equals(siteKey())) {
      order = Comparator.comparing(Row::qubits, BY_QUBITS);
    } else if (key.equals(statusKey())) {
      order =
          Comparator.comparing((Row row) -> row.avoid().isEmpty())
              .thenComparing(row -> row.avoid().orElse(""));
    } else if (column >= 0) {
      order = Comparator.comparingDouble(row -> -row.cells().get(column).number().orElse(0));
    } else {
      return this;
    }
    // A row without the figure never stands among the best.
    Comparator<Row> blanksLast =
        Comparator.comparing(row -> column >= 0 && row.cells().get(column).number().isEmpty());
    return with(
        rows.stream()
            .sorted(blanksLast.thenComparing(reversed ? order.reversed() : order))
            .toList());
  }

  public DeviceTable only(int qubit) {
    return with(rows.stream().filter(row -> row.qubits().contains(qubit)).toList());
  }

  private DeviceTable with(List<Row> others) {
    return new DeviceTable(id, title, columns, others);
  }
}
