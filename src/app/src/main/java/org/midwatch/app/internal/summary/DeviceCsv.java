package org.midwatch.app.internal.summary;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.midwatch.app.internal.csv.CsvOutput;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;

/** A device's tables as one CSV file, in plain numbers. */
public final class DeviceCsv {
  private record Field(String name, Function<List<Integer>, String> text) {}

  private DeviceCsv() {}

  public static void write(OutputStream out, DeviceSummary device) throws IOException {
    AvoidList avoid = new AvoidList(device);
    RunOrigin origin = device.device().origin();
    List<Field> fields = new ArrayList<>();
    fields.add(new Field("device", site -> CsvOutput.text(origin.device())));
    fields.add(new Field("simulated", site -> String.valueOf(origin.isSimulated())));
    fields.add(new Field("qubits", CsvOutput::qubits));
    fields.add(new Field("avoid", site -> site.size() > 2 ? "" : avoid.reason(site).orElse("")));
    fields.add(
        new Field(
            "diagnoses",
            site ->
                device.faultsOf(site).stream()
                    .map(fault -> fault.kind().label())
                    .distinct()
                    .collect(Collectors.joining(" "))));
    fields.add(ofQubit("vendor_readout_error", device, VendorFigures.Qubit::readoutError));
    fields.add(ofQubit("vendor_t1_us", device, VendorFigures.Qubit::t1Micros));
    fields.add(ofQubit("vendor_t2_us", device, VendorFigures.Qubit::t2Micros));
    fields.add(
        new Field(
            "vendor_gate_error",
            site ->
                site.size() != 2
                    ? ""
                    : device
                        .vendor()
                        .coupler(site)
                        .map(coupler -> String.valueOf(coupler.gateError()))
                        .orElse("")));
    List<String> names = device.experiments().stream().map(ExperimentSummary::name).toList();
    for (ExperimentSummary experiment : device.experiments()) {
      // Two plans may give their experiments one name.
      String suffix =
          Collections.frequency(names, experiment.name()) > 1 ? "_" + experiment.id() : "";
      addFields(fields, CsvOutput.text(experiment.name()) + suffix + ".", experiment);
    }
    CsvOutput.write(
        out,
        fields.stream().map(Field::name).toList(),
        rows ->
            DeviceTables.rowSites(device)
                .forEach(
                    site ->
                        rows.add(
                            fields.stream()
                                .map(field -> field.text().apply(site))
                                .toArray(String[]::new))));
  }

  private static void addFields(List<Field> fields, String prefix, ExperimentSummary experiment) {
    BiConsumer<String, Function<SiteMeasurement, String>> add =
        (name, text) ->
            fields.add(new Field(prefix + name, site -> experiment.at(site).map(text).orElse("")));
    add.accept("measured", found -> found.headline().time().toString());
    for (Reading example : experiment.metrics(site -> true)) {
      String metric = example.observation().metric();
      add.accept(metric, found -> number(found, metric, Observation::value));
      add.accept(metric + "_stderr", found -> number(found, metric, Observation::standardError));
    }
    add.accept(
        "usual", found -> CsvOutput.number(found.headline().expected(DriftResult.Mark::centre)));
    add.accept(
        "vendor",
        found ->
            found.vendor().isEmpty() ? "" : String.valueOf((float) found.vendor().getAsDouble()));
    add.accept(
        "against_vendor",
        found ->
            found
                .agreement()
                .map(agreement -> agreement.name().toLowerCase(Locale.ROOT))
                .orElse(""));
  }

  private static String number(
      SiteMeasurement found, String metric, ToDoubleFunction<Observation> part) {
    return CsvOutput.number(
        found.figure(metric).stream().map(Reading::observation).mapToDouble(part).findFirst());
  }

  private static Field ofQubit(
      String name, DeviceSummary device, Function<VendorFigures.Qubit, Float> figure) {
    return new Field(
        name,
        site ->
            site.size() != 1
                ? ""
                : device
                    .vendor()
                    .qubit(site.get(0))
                    .map(figure)
                    .filter(value -> value > 0)
                    .map(String::valueOf)
                    .orElse(""));
  }
}
