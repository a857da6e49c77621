package org.midwatch.app.internal.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.calibration.IbmCalibrationCsv;
import org.midwatch.internal.calibration.IbmProperties;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.input.Units;
import org.midwatch.internal.text.Spelling;

/**
 * Takes one night's readings from a calibration of IBM's: its CSV file, or its properties as JSON.
 */
final class CalibrationSamples {
  // IBM gives the other one-qubit gates the error of sx, and `measure` that of the readout.
  private static final String OWN_ERRORS = "t1|t2|readout_error|prob_meas._prep.";
  private static final String GATES = "sx|cz|ecr|cx|rzz|measure_2";

  private CalibrationSamples() {}

  /** Whether the file was such a calibration. */
  static boolean read(
      Path file, String text, boolean alone, Consumer<Sample> samples, Consumer<String> notes) {
    JsonNode properties;
    if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[")) {
      properties = JsonFiles.parse(file.toString(), text);
      if (!properties.path("qubits").path(0).isArray()) {
        throw new InputException(
            file.toString(),
            "this is JSON, but not IBM's properties of a device; save the history as CSV, with the"
                + " columns time, metric and value");
      }
    } else {
      Optional<IbmCalibrationCsv> table = IbmCalibrationCsv.read(file.toString(), text);
      if (table.isEmpty()) {
        return false;
      }
      properties = table.get().properties();
      if (!table.get().unused().isEmpty()) {
        notes.accept("Columns that are not used: " + Spelling.some(table.get().unused(), 6) + ".");
      }
    }
    notes.accept(
        "Of IBM's calibrations, T1, T2 and the errors of readout, sx and two-qubit gates are"
            + " followed.");
    String time =
        Optional.ofNullable(properties.path("last_update_date").textValue())
            .or(() -> TimeColumnParser.inName(file))
            .or(() -> Optional.of("1").filter(unused -> alone))
            .orElseThrow(
                () ->
                    new InputException(
                        file.toString(),
                        "this is IBM's table of one calibration, which has its time only in the"
                            + " file's name; keep the name of the download, as in"
                            + " ibm_fez_calibrations_2026-05-17T06_23_28Z.csv"));
    String device =
        properties.path("backend_name").asText(IbmSnapshot.deviceInName(file).orElse(""));
    add(file, time, device, properties, samples, notes);
    return true;
  }

  private static void add(
      Path file,
      String time,
      String device,
      JsonNode properties,
      Consumer<Sample> samples,
      Consumer<String> notes) {
    Set<String> seen = new HashSet<>();
    List<String> skipped = new ArrayList<>();
    for (IbmProperties.Datum datum : IbmProperties.data(properties).toList()) {
      boolean own = datum.gate().isEmpty();
      if (own
          ? !datum.name().matches(OWN_ERRORS)
          : !(datum.gate().matches(GATES) && datum.name().equals("gate_error"))) {
        continue;
      }
      boolean lifetime = datum.name().matches("t[12]");
      String metric =
          lifetime
              ? datum.name().toUpperCase(Locale.ROOT)
              : own ? datum.name() : datum.gate() + "_error";
      // Both directions of a coupler have one error.
      String site =
          datum.qubits().stream().sorted().map(String::valueOf).collect(Collectors.joining("-"));
      double value =
          datum.value().asDouble(Double.NaN)
              * (lifetime ? Units.NANOS_PER_UNIT.getOrDefault(datum.unit(), Double.NaN) / 1000 : 1);
      if (!(value > 0 && value <= (lifetime ? 1e12 : 1))) {
        skipped.add(metric + ":" + site + " (" + datum.value().asText() + ")");
      } else if (seen.add(metric + site)) {
        samples.accept(new Sample(file.toString(), time, device, metric, site, value, 0));
      }
    }
    if (!skipped.isEmpty()) {
      notes.accept(
          file.getFileName()
              + ": skipped what is missing or impossible: "
              + Spelling.some(skipped, 6)
              + ".");
    }
  }
}
