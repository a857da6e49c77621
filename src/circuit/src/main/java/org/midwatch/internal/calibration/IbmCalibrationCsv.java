package org.midwatch.internal.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.csv.Heading;
import org.midwatch.internal.csv.MissingValues;
import org.midwatch.internal.text.Numbers;

/**
 * The table that IBM's platform offers as a download, turned into IBM's document of properties.
 *
 * @param unused the headings that say nothing that Midwatch knows
 */
public record IbmCalibrationCsv(ObjectNode properties, List<String> unused) {
  // As in 0_1:0.003, cx0_1: 3e-3, or 1:0.003 with the row's own qubit left out.
  private static final Pattern PAIR_ENTRY =
      Pattern.compile("(?i)(?:[a-z]+)?(?:(\\d{1,4})[_-])?(\\d{1,4})\\s*:\\s*(.*)");
  private static final String PAIR_ERROR = "(cz|ecr|cx|cnot|rzz)_error(_rate)?";
  private static final String PAIR_LENGTH = "gate_(length|time)";

  /** Where a column's values go. Without a gate they are the qubit's own. */
  private record Destination(String heading, String gate, String name, String usualUnit) {}

  private static final List<Destination> DESTINATIONS =
      List.of(
          new Destination("t1", "", "T1", "us"),
          new Destination("t2", "", "T2", "us"),
          new Destination("readout(_assignment)?_error", "", "readout_error", ""),
          new Destination("prob_meas0_prep1", "", "prob_meas0_prep1", ""),
          new Destination("prob_meas1_prep0", "", "prob_meas1_prep0", ""),
          new Destination("readout_length", "", "readout_length", "ns"),
          // The root sign does not survive every code page.
          new Destination("(.*_)?sx_error|single_qubit_u2_error(_rate)?", "sx", "gate_error", ""),
          new Destination("single_qubit_gate_length", "sx", "gate_length", "ns"),
          new Destination("measure_2_error", "measure_2", "gate_error", ""));

  // These repeat another column, or are of no use to a twin.
  private static final String REDUNDANT =
      "|qubit|operational|(id|rx|(single_qubit_)?pauli_x|z_axis_rotation_rz|measure)_error|frequency|anharmonicity";

  /** Empty if the text is not such a table. */
  public static Optional<IbmCalibrationCsv> read(String name, String text) {
    return CsvInput.open(name, text, IbmCalibrationCsv::isHeader).map(table -> read(name, table));
  }

  /** What the table shows of the device's configuration, which is less than IBM's own says. */
  ObjectNode configuration(String device) {
    ObjectNode configuration =
        properties
            .objectNode()
            .put("backend_name", device)
            .put("n_qubits", properties.path("qubits").size());
    Set<String> gates =
        new TreeSet<>(List.of("rz", "sx", "x", "measure", "reset", "delay", "if_else"));
    ArrayNode couplingMap = configuration.putArray("coupling_map");
    for (JsonNode gate : properties.path("gates")) {
      if (gate.path("gate").asText().matches("cz|ecr|cx")) {
        gates.add(gate.path("gate").asText());
        couplingMap.add(gate.path("qubits"));
      }
    }
    gates.forEach(configuration.putArray("supported_instructions")::add);
    // The ticks of the families that have these gates: Heron, Eagle and Falcon.
    return configuration.put(
        "dt", gates.contains("ecr") ? 0.5 : gates.contains("cx") ? 2 / 9.0 : 4);
  }

  private static boolean isHeader(List<String> cells) {
    List<Heading> headings = cells.stream().map(Heading::of).toList();
    return Stream.of("qubit", "readout_assignment_error|prob_meas0_prep1|" + PAIR_ERROR, "t1|t2")
            .allMatch(pattern -> headings.stream().anyMatch(heading -> heading.is(pattern)))
        && headings.stream().noneMatch(heading -> heading.is("time|timestamp|date"));
  }

  private static IbmCalibrationCsv read(String name, CsvInput table) {
    List<Heading> headings = table.columns().stream().map(Heading::of).toList();
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    IbmProperties properties = new IbmProperties(document);
    Set<Integer> seen = new HashSet<>();
    table.forEach(
        row -> {
          int qubit = qubit(row);
          if (!seen.add(qubit)) {
            throw row.problem(
                "qubit " + qubit + " has a row already; give one calibration in each file");
          }
          boolean dead =
              row.find("operational")
                  .filter(cell -> cell.matches("(?i)false|no|0|falsch|faux"))
                  .isPresent();
          properties.put("", List.of(qubit), "operational", dead ? 0 : 1, "");
          headings.forEach(heading -> addOwn(properties, row, qubit, heading));
          headings.stream()
              .filter(heading -> heading.is(PAIR_ERROR))
              .forEach(heading -> addPairs(properties, row, qubit, heading, headings));
        });
    if (seen.isEmpty()) {
      throw new InputException(name, "this calibration has no rows; download it again");
    }
    // A qubit that has no row, or that only a coupler names, has every value missing.
    IbmProperties.data(document)
        .flatMap(datum -> datum.qubits().stream())
        .max(Integer::compare)
        .filter(last -> !seen.contains(last))
        .ifPresent(last -> properties.put("", List.of(last), "operational", 1, ""));
    return new IbmCalibrationCsv(
        document,
        headings.stream()
            .filter(
                heading ->
                    !heading.is(PAIR_ERROR + "|" + PAIR_LENGTH + "|" + REDUNDANT)
                        && destination(heading).isEmpty())
            .map(Heading::text)
            .toList());
  }

  private static Optional<Destination> destination(Heading heading) {
    return DESTINATIONS.stream()
        .filter(destination -> heading.is(destination.heading()))
        .findFirst();
  }

  private static int qubit(CsvInput.Row row) {
    // Some downloads leave the first qubit's number out.
    String cell = row.find("qubit").orElse("0");
    return Numbers.whole(cell.replaceFirst("(?i)^q", ""))
        .filter(
            number ->
                number.signum() >= 0
                    && number.compareTo(BigInteger.valueOf(Circuit.MAX_QUBITS)) < 0)
        .orElseThrow(
            () ->
                row.problem(
                    "the qubit must be a number below "
                        + Circuit.MAX_QUBITS
                        + "; correct it or remove the row"))
        .intValue();
  }

  private static void addOwn(
      IbmProperties properties, CsvInput.Row row, int qubit, Heading heading) {
    destination(heading)
        .ifPresent(
            to ->
                row.find(heading.text())
                    .ifPresent(
                        cell ->
                            properties.put(
                                to.gate(),
                                List.of(qubit),
                                to.name(),
                                number(row, heading, cell),
                                unit(heading, to.usualUnit()))));
  }

  private static void addPairs(
      IbmProperties properties,
      CsvInput.Row row,
      int qubit,
      Heading errors,
      List<Heading> headings) {
    String gate = errors.key().replaceFirst("_.*", "").replace("cnot", "cx");
    entries(row, qubit, errors)
        .forEach((pair, error) -> properties.put(gate, pair, "gate_error", error, ""));
    headings.stream()
        .filter(heading -> heading.is(PAIR_LENGTH) && !gate.equals("rzz"))
        .filter(
            heading ->
                row.find(errors.text()).isPresent()
                    || headings.stream()
                            .filter(other -> other.is(PAIR_ERROR) && !other.is("rzz.*"))
                            .count()
                        == 1)
        .forEach(
            lengths ->
                entries(row, qubit, lengths)
                    .forEach(
                        (pair, length) ->
                            properties.put(
                                gate, pair, "gate_length", length, unit(lengths, "ns"))));
  }

  private static Map<List<Integer>, Double> entries(CsvInput.Row row, int qubit, Heading heading) {
    Map<List<Integer>, Double> entries = new LinkedHashMap<>();
    String cell = row.find(heading.text()).filter(text -> !MissingValues.matches(text)).orElse("");
    for (String entry : cell.split(";|,\\s*(?=[\\w-]+\\s*:)", -1)) {
      if (entry.isBlank()) {
        continue;
      }
      Matcher parts = PAIR_ENTRY.matcher(entry.strip());
      List<Integer> pair =
          !parts.matches()
              ? List.of()
              : List.of(
                  parts.group(1) == null ? qubit : Integer.parseInt(parts.group(1)),
                  Integer.parseInt(parts.group(2)));
      if (pair.stream().filter(end -> end < Circuit.MAX_QUBITS).distinct().count() != 2) {
        throw row.problem(
            heading.text()
                + " must list pairs with their values, as in 0_1:0.003;0_4:0.002; a spreadsheet may"
                + " have changed it, so download the file again");
      }
      entries.put(pair, number(row, heading, parts.group(3)));
    }
    return entries;
  }

  private static double number(CsvInput.Row row, Heading heading, String cell) {
    if (MissingValues.matches(cell)) {
      return Double.NaN;
    }
    return row.number(heading.text(), cell)
        / (heading.unit().equals("%") && !cell.endsWith("%") ? 100 : 1);
  }

  private static String unit(Heading heading, String usual) {
    // The micro sign comes in two forms, and is often garbled.
    return usual.isEmpty() || heading.unit().isEmpty()
        ? usual
        : heading.unit().replaceFirst("^.?[µμ]s$", "us");
  }
}
