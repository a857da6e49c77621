package org.midwatch.internal.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.input.Units;
import org.midwatch.internal.text.Spelling;

/**
 * The two JSON documents in which IBM describes a device, each with the name by which messages call
 * it. They are read here because both the IBM provider and the simulator need them.
 */
public record IbmSnapshot(
    String configurationName, JsonNode configuration, String propertiesName, JsonNode properties) {
  private static final String MEASURE = "measure";
  private static final int MAX_MEBIBYTES = 32;
  // A dead readout is a coin toss, so IBM's figure for it scatters a little around 0.5.
  private static final double DEAD_READOUT_ERROR = 0.49;
  private static final Map<String, TwoQubitClifford> NATIVE_GATES =
      Map.of("cz", TwoQubitClifford.CZ, "cx", TwoQubitClifford.CX, "ecr", TwoQubitClifford.ECR);

  /** Reads what a plan's {@code calibration} names: two files, or IBM's CSV file alone. */
  public static IbmSnapshot read(Setting calibration) {
    if (calibration.isSection()) {
      return read(calibration.section());
    }
    return ofTable(calibration.path(), Optional.empty());
  }

  public static IbmSnapshot read(Section calibration) {
    calibration.allowOnly("configuration", "properties");
    Path properties = calibration.get("properties").path();
    return calibration
        .find("configuration")
        .map(configuration -> read(configuration.path(), properties))
        .orElseGet(() -> ofTable(properties, Optional.empty()));
  }

  public static IbmSnapshot read(Path configuration, Path properties) {
    String text = TextFiles.read(properties, MAX_MEBIBYTES);
    if (IbmCalibrationCsv.read(properties.toString(), text).isPresent()) {
      return ofTable(properties, Optional.of(configuration));
    }
    return new IbmSnapshot(
        configuration.toString(),
        JsonFiles.read(configuration, MAX_MEBIBYTES),
        properties.toString(),
        JsonFiles.parse(properties.toString(), text));
  }

  /** As in {@code ibm_fez_calibrations_2026-05-17T06_23_28Z.csv}. */
  public static Optional<String> deviceInName(Path file) {
    return Pattern.compile("(\\w+?)_calibrations")
        .matcher(String.valueOf(file.getFileName()))
        .results()
        .map(name -> name.group(1))
        .findFirst();
  }

  private static IbmSnapshot ofTable(Path file, Optional<Path> configuration) {
    String name = file.toString();
    IbmCalibrationCsv table =
        IbmCalibrationCsv.read(name, TextFiles.read(file, MAX_MEBIBYTES))
            .orElseThrow(
                () ->
                    new InputException(
                        name,
                        "this is not IBM's CSV file of a calibration, with the columns Qubit, T1"
                            + " and Readout assignment error; for IBM's JSON, write 'calibration:"
                            + " {configuration: FILE, properties: FILE}'"));
    table.properties().put("last_update_date", String.valueOf(file.getFileName()));
    return new IbmSnapshot(
        configuration.map(Path::toString).orElse(name),
        configuration
            .map(given -> JsonFiles.read(given, MAX_MEBIBYTES))
            .orElseGet(() -> table.configuration(deviceInName(file).orElse("device"))),
        name,
        table.properties());
  }

  public Device device() {
    return device(MEASURE);
  }

  /** The device, when this instruction measures in mid-circuit. A qubit that lacks it is dead. */
  public Device device(String midCircuitMeasure) {
    int qubitCount = configuration.path("n_qubits").asInt();
    String name = configuration.path("backend_name").asText();
    if (qubitCount < 1 || qubitCount > Circuit.MAX_QUBITS || name.isEmpty()) {
      throw new InputException(
          configurationName,
          "this is not an IBM configuration, as it lacks backend_name or a sound n_qubits; check"
              + " that the two files are not swapped");
    }
    String calibrated = properties.path("backend_name").asText(name);
    if (!Spelling.same(calibrated, name) || properties.path("qubits").size() != qubitCount) {
      throw new InputException(
          propertiesName,
          ("these are the properties of %s qubits of %s, but the configuration has %s"
                  + " qubits of %s; give both files of one device")
              .formatted(properties.path("qubits").size(), calibrated, qubitCount, name));
    }
    CalibrationHoles.Mended mended =
        CalibrationHoles.mend(configuration, properties, NATIVE_GATES.keySet(), midCircuitMeasure);
    return new IbmSnapshot(configurationName, configuration, propertiesName, mended.properties())
        .device(name, qubitCount, mended.standIns(), midCircuitMeasure);
  }

  private Device device(
      String name, int qubitCount, List<Calibration.StandIn> standIns, String midCircuitMeasure) {
    Map<GateKey, JsonNode> gates = new LinkedHashMap<>();
    for (JsonNode gate : properties.path("gates")) {
      List<Integer> qubits =
          gate.path("qubits").valueStream().map(qubit -> qubit.asInt(-1)).toList();
      if (qubits.stream().anyMatch(qubit -> qubit < 0 || qubit >= qubitCount)) {
        throw damaged("a gate acts on qubits " + gate.path("qubits") + ", which the device lacks");
      }
      gates.put(new GateKey(word(gate.path("gate")), qubits), gate.path("parameters"));
    }
    List<Calibration.Qubit> qubits =
        IntStream.range(0, qubitCount)
            .mapToObj(qubit -> qubit(qubit, gates, midCircuitMeasure))
            .toList();
    String date = properties.path("last_update_date").asText("an unknown date");
    return new Device(
        name,
        qubitCount,
        true,
        Optional.of(
            new Calibration(
                date, configuration.path("dt").asDouble(), qubits, couplers(gates), standIns)));
  }

  private record GateKey(String gate, List<Integer> qubits) {}

  private Calibration.Qubit qubit(
      int qubit, Map<GateKey, JsonNode> gates, String midCircuitMeasure) {
    Readings own = new Readings(properties.path("qubits").path(qubit));
    Function<String, Readings> gate =
        name ->
            new Readings(
                gates.getOrDefault(new GateKey(name, List.of(qubit)), MissingNode.getInstance()));
    Readings pulse = gate.apply("sx");
    Optional<Double> readoutError =
        own.probability("readout_error")
            .or(() -> gate.apply(MEASURE).probability("gate_error"))
            .or(
                () ->
                    own.probability("prob_meas0_prep1")
                        .flatMap(
                            decay ->
                                own.probability("prob_meas1_prep0")
                                    .map(rise -> (decay + rise) / 2)));
    double readoutNanos =
        own.nanos("readout_length").or(() -> gate.apply(MEASURE).nanos("gate_length")).orElse(0.0);
    boolean samePulse = midCircuitMeasure.equals(MEASURE);
    Readings midCircuit = gate.apply(midCircuitMeasure);
    Optional<Double> midCircuitError =
        samePulse ? readoutError : midCircuit.probability("gate_error");
    Optional<Double> midCircuitNanos =
        samePulse ? Optional.of(readoutNanos) : midCircuit.nanos("gate_length");
    // Without its length, the waits of other qubits could not be timed.
    boolean measurable =
        samePulse
            || (midCircuit.working()
                && midCircuitNanos.isPresent()
                && midCircuitError.orElse(0.0) < DEAD_READOUT_ERROR);
    return new Calibration.Qubit(
        measurable
            && own.working()
            && pulse.working()
            && readoutError.orElse(0.0) < DEAD_READOUT_ERROR,
        own.nanos("T1").filter(time -> time > 0).orElse(Double.POSITIVE_INFINITY),
        own.nanos("T2").filter(time -> time > 0).orElse(Double.POSITIVE_INFINITY),
        pulse.probability("gate_error").orElse(0.0),
        pulse.nanos("gate_length").orElse(0.0),
        readoutError.orElse(0.0),
        readoutNanos,
        gate.apply("reset").nanos("gate_length").orElse(readoutNanos),
        midCircuitError.or(() -> readoutError).orElse(0.0),
        midCircuitNanos.orElse(readoutNanos));
  }

  private List<Calibration.Coupler> couplers(Map<GateKey, JsonNode> gates) {
    List<Calibration.Coupler> couplers = new ArrayList<>();
    gates.forEach(
        (key, parameters) -> {
          TwoQubitClifford gate = NATIVE_GATES.get(key.gate());
          if (gate != null && key.qubits().size() == 2) {
            Readings readings = new Readings(parameters);
            couplers.add(
                new Calibration.Coupler(
                    key.qubits().get(0),
                    key.qubits().get(1),
                    gate,
                    readings.working(),
                    readings.probability("gate_error").orElse(0.0),
                    readings.nanos("gate_length").orElse(0.0)));
          }
        });
    return couplers;
  }

  private static String word(JsonNode text) {
    return Spelling.fold(text.asText());
  }

  private InputException damaged(String cause) {
    return new InputException(propertiesName, cause + "; fetch the properties again");
  }

  /** The named values of one qubit or gate, any of which may be missing. */
  private record Readings(JsonNode data) {
    // IBM marks a dead part either way.
    boolean working() {
      return find("operational").map(datum -> datum.path("value").asInt(1) != 0).orElse(true)
          && probability("gate_error").orElse(0.0) < 1;
    }

    Optional<Double> probability(String name) {
      return find(name).map(datum -> datum.path("value").asDouble());
    }

    Optional<Double> nanos(String name) {
      return find(name)
          .map(
              datum ->
                  datum.path("value").asDouble()
                      * Units.NANOS_PER_UNIT.getOrDefault(word(datum.path("unit")), Double.NaN));
    }

    private Optional<JsonNode> find(String name) {
      return data.valueStream()
          .filter(datum -> word(datum.path("name")).equalsIgnoreCase(name))
          .filter(
              datum -> datum.hasNonNull("value") && !Double.isNaN(datum.path("value").asDouble()))
          .findFirst();
    }
  }
}
