package org.midwatch.internal.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.internal.calibration.IbmProperties.Datum;
import org.midwatch.internal.input.Units;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;

/**
 * Finds the values that IBM's properties lack or that cannot be true, and puts the device's median
 * in their place. Such a value must neither count as perfect nor cost the rest of the device.
 */
final class CalibrationHoles {
  private static final String ERROR = "gate_error";
  private static final String LENGTH = "gate_length";
  private static final int MOST_NAMED = 8;

  /**
   * Something that a twin needs of each qubit or coupler.
   *
   * @param typical stands in if no part has it; times are in nanoseconds
   */
  private record Need(String title, String gate, String name, double typical) {}

  private record Key(String gate, List<Integer> qubits, String name) {}

  /** Properties that are whole, and what was put into them. */
  record Mended(JsonNode properties, List<Calibration.StandIn> standIns) {}

  private final Map<Key, Datum> given = new LinkedHashMap<>();
  private final IbmProperties mended;
  private final List<Calibration.StandIn> standIns = new ArrayList<>();

  private CalibrationHoles(ObjectNode properties) {
    IbmProperties.data(properties)
        .forEach(
            datum -> given.putIfAbsent(new Key(datum.gate(), datum.qubits(), datum.name()), datum));
    mended = new IbmProperties(properties);
  }

  static Mended mend(
      JsonNode configuration,
      JsonNode properties,
      Set<String> pairGates,
      String midCircuitMeasure) {
    ObjectNode copy = (ObjectNode) properties.deepCopy();
    CalibrationHoles holes = new CalibrationHoles(copy);
    holes.dropImpossibleValues();
    holes.mendQubits(properties.path("qubits").size(), midCircuitMeasure);
    holes.mendCouplers(configuration, properties, pairGates);
    return new Mended(copy, holes.standIns);
  }

  /** In nanoseconds for a time. */
  private OptionalDouble value(String gate, List<Integer> qubits, String name) {
    Datum datum = given.get(new Key(gate, qubits, name));
    if (datum == null) {
      return OptionalDouble.empty();
    }
    double value = datum.value().asDouble(Double.NaN);
    if (!isTime(name)) {
      return value >= 0 && value <= 1 ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
    double nanos = value * Units.NANOS_PER_UNIT.getOrDefault(datum.unit(), Double.NaN);
    // A virtual gate takes no time, but no qubit lives for none.
    return Double.isFinite(nanos) && (nanos > 0 || (nanos == 0 && name.endsWith("length")))
        ? OptionalDouble.of(nanos)
        : OptionalDouble.empty();
  }

  private static boolean isTime(String name) {
    return name.matches("t[12]|.*_length");
  }

  private void dropImpossibleValues() {
    for (Key key : given.keySet()) {
      boolean checked = isTime(key.name()) || key.name().matches(".*_error|prob_.*");
      if (checked && value(key.gate(), key.qubits(), key.name()).isEmpty()) {
        mended.put(key.gate(), key.qubits(), key.name(), Double.NaN, "");
      }
    }
  }

  private void mendQubits(int count, String midCircuitMeasure) {
    List<List<Integer>> working =
        IntStream.range(0, count)
            .mapToObj(List::of)
            .filter(qubit -> works("", qubit) && works("sx", qubit))
            .toList();
    fill(new Need("T1", "", "t1", 100_000), working);
    fill(new Need("T2", "", "t2", 100_000), working);
    fill(
        new Need("readout error", "", "readout_error", 0.02),
        working.stream()
            .filter(
                qubit ->
                    value("measure", qubit, ERROR).isEmpty()
                        && (value("", qubit, "prob_meas0_prep1").isEmpty()
                            || value("", qubit, "prob_meas1_prep0").isEmpty()))
            .toList());
    fill(
        new Need("readout length", "", "readout_length", 1500),
        working.stream().filter(qubit -> value("measure", qubit, LENGTH).isEmpty()).toList());
    fill(new Need("sx error", "sx", ERROR, 0.0003), working);
    fill(new Need("sx length", "sx", LENGTH, 32), working);
    if (!midCircuitMeasure.equals("measure")) {
      fill(
          new Need(midCircuitMeasure + " error", midCircuitMeasure, ERROR, 0.02),
          working.stream()
              .filter(qubit -> value(midCircuitMeasure, qubit, LENGTH).isPresent())
              .toList());
    }
  }

  private void mendCouplers(JsonNode configuration, JsonNode properties, Set<String> pairGates) {
    Map<String, Set<List<Integer>>> pairsByGate = new TreeMap<>();
    for (JsonNode gate : properties.path("gates")) {
      String name = Spelling.fold(gate.path("gate").asText());
      if (pairGates.contains(name) && gate.path("qubits").size() == 2) {
        pairsByGate
            .computeIfAbsent(name, unused -> new LinkedHashSet<>())
            .add(IbmProperties.qubitsOf(gate));
      }
    }
    Set<Set<Integer>> described =
        pairsByGate.values().stream()
            .flatMap(Set::stream)
            .map(Set::copyOf)
            .collect(Collectors.toSet());
    Optional<String> usualGate =
        Stream.concat(
                pairsByGate.keySet().stream(),
                configuration.path("basis_gates").valueStream().map(JsonNode::asText))
            .filter(pairGates::contains)
            .findFirst();
    int count = properties.path("qubits").size();
    for (JsonNode edge : configuration.path("coupling_map")) {
      List<Integer> pair =
          edge.valueStream()
              .map(qubit -> qubit.asInt(-1))
              .filter(qubit -> qubit >= 0 && qubit < count)
              .distinct()
              .toList();
      if (pair.size() == 2 && !described.contains(Set.copyOf(pair))) {
        usualGate.ifPresent(
            gate -> pairsByGate.computeIfAbsent(gate, unused -> new LinkedHashSet<>()).add(pair));
      }
    }
    pairsByGate.forEach(
        (gate, pairs) -> {
          List<List<Integer>> working = pairs.stream().filter(pair -> works(gate, pair)).toList();
          fill(new Need(gate + " error", gate, ERROR, 0.01), working);
          fill(new Need(gate + " length", gate, LENGTH, gate.equals("cz") ? 68 : 600), working);
        });
  }

  // IBM marks a dead part either way.
  private boolean works(String gate, List<Integer> qubits) {
    Datum operational = given.get(new Key(gate, qubits, "operational"));
    return (operational == null || operational.value().asInt(1) != 0)
        && value(gate, qubits, ERROR).orElse(0) < 1;
  }

  private void fill(Need need, List<List<Integer>> parts) {
    List<List<Integer>> holes =
        parts.stream().filter(part -> value(need.gate(), part, need.name()).isEmpty()).toList();
    if (holes.isEmpty()) {
      return;
    }
    double[] known =
        given.keySet().stream()
            .filter(
                key ->
                    key.gate().equals(need.gate())
                        && key.name().equals(need.name())
                        && works(key.gate(), key.qubits()))
            .flatMapToDouble(key -> value(key.gate(), key.qubits(), key.name()).stream())
            .sorted()
            .toArray();
    double value = known.length == 0 ? need.typical() : known[known.length / 2];
    holes.forEach(
        part -> mended.put(need.gate(), part, need.name(), value, isTime(need.name()) ? "ns" : ""));
    List<String> places = holes.stream().map(part -> describe(need, part)).distinct().toList();
    standIns.add(
        new Calibration.StandIn(
            need.title(),
            holes,
            "The calibration has no usable %s for %s. %s, %s, stands in for it in twins and designs."
                .formatted(
                    need.title(),
                    known.length == 0 && places.size() > 3
                        ? "any part"
                        : Spelling.some(places, MOST_NAMED),
                    known.length == 0 ? "A typical value" : "The device's median",
                    written(need, value))));
  }

  private String describe(Need need, List<Integer> part) {
    Datum datum = given.get(new Key(need.gate(), part, need.name()));
    String value =
        datum == null || datum.value().isMissingNode()
            ? "absent"
            : (datum.value().asText() + " " + datum.unit()).strip();
    return "%s %s (%s)"
        .formatted(
            part.size() == 1 ? "qubit" : "pair",
            part.stream().sorted().map(String::valueOf).collect(Collectors.joining("-")),
            value.substring(0, Math.min(value.length(), 30)));
  }

  private static String written(Need need, double value) {
    String unit = !isTime(need.name()) ? "%" : value >= 10_000 ? " us" : " ns";
    double scaled = unit.equals("%") ? value * 100 : unit.equals(" us") ? value / 1000 : value;
    return Numbers.plain(new BigDecimal(scaled, new MathContext(3))) + unit;
  }
}
