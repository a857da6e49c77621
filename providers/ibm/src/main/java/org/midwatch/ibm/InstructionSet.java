package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Calibration.Coupler;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.calibration.IbmSnapshot;

/** What a device accepts, arranged for quick look-up. */
final class InstructionSet {
  private final Device device;
  private final Calibration calibration;
  private final TimeGrid grid;
  private final MidCircuitMeasure measure;
  private final Set<String> names = new HashSet<>();
  private final Set<NativeInstruction> offered = EnumSet.noneOf(NativeInstruction.class);
  private final List<List<Coupler>> couplersFrom;

  private InstructionSet(IbmSnapshot snapshot, MidCircuitMeasure measure) {
    this.measure = measure;
    JsonNode configuration = snapshot.configuration();
    device = snapshot.device(measure.instruction());
    calibration = device.calibration().orElseThrow();
    grid = TimeGrid.of(snapshot);
    couplersFrom =
        Stream.<List<Coupler>>generate(ArrayList::new).limit(device.qubitCount()).toList();
    // The field named "conditional" is false even where "if" works, so only these lists count.
    JsonNode listed = configuration.path("supported_instructions");
    if (listed.isEmpty()) {
      listed = configuration.path("basis_gates");
      names.addAll(List.of("measure", "delay"));
    }
    listed.forEach(name -> names.add(name.asText()));
    Stream.of(NativeInstruction.values())
        .filter(known -> names.contains(known.qasmName()))
        .forEach(offered::add);
    Map<TwoQubitClifford, Set<Integer>> pairs = new EnumMap<>(TwoQubitClifford.class);
    for (Coupler coupler : calibration.couplers()) {
      int pair = pair(coupler.first(), coupler.second());
      if (coupler.working()
          && pairs
              .computeIfAbsent(coupler.gate(), gate -> pairsOffering(gate, configuration))
              .contains(pair)) {
        couplersFrom.get(coupler.first()).add(coupler);
      }
    }
  }

  /** Throws {@link InputException} if the snapshot does not describe a device. */
  static InstructionSet of(IbmSnapshot snapshot) {
    return of(snapshot, MidCircuitMeasure.MEASURE);
  }

  static InstructionSet of(IbmSnapshot snapshot, MidCircuitMeasure measure) {
    return new InstructionSet(snapshot, measure);
  }

  Device device() {
    return device;
  }

  TimeGrid grid() {
    return grid;
  }

  Calibration.Qubit qubit(int qubit) {
    return calibration.qubits().get(qubit);
  }

  boolean offers(NativeInstruction instruction) {
    return offered.contains(instruction);
  }

  MidCircuitMeasure midCircuitMeasure() {
    return measure;
  }

  /** Whether the device lists the chosen instruction, and has a qubit that works with it. */
  boolean offersMidCircuitMeasure() {
    return measure == MidCircuitMeasure.MEASURE
        || (names.contains(measure.instruction())
            && calibration.qubits().stream().anyMatch(Calibration.Qubit::working));
  }

  boolean offersFeedForward() {
    return names.contains("if_else");
  }

  /** The working native gate that takes its operands in this order. */
  Optional<Coupler> directed(int first, int second) {
    for (Coupler coupler : couplersFrom.get(first)) {
      if (coupler.second() == second) {
        return Optional.of(coupler);
      }
    }
    return Optional.empty();
  }

  /** A working native gate between two qubits, from a to b if there is a choice. */
  Coupler between(int a, int b) {
    return directed(a, b)
        .or(() -> directed(b, a))
        .orElseThrow(
            () ->
                refusal(
                    device
                        .objectionTo(a, b)
                        .orElse(
                            "the configuration offers no cz, cx or ecr between qubits "
                                + a
                                + " and "
                                + b
                                + "; choose another pair")));
  }

  InputException refusal(String causeAndCure) {
    return new InputException("a circuit for " + device.name(), causeAndCure);
  }

  private Set<Integer> pairsOffering(TwoQubitClifford gate, JsonNode configuration) {
    String name = gate.name().toLowerCase(Locale.ROOT);
    JsonNode pairs =
        configuration
            .path("gates")
            .valueStream()
            .filter(
                entry ->
                    entry.path("name").asText().equals(name)
                        && !entry.path("coupling_map").isEmpty())
            .findFirst()
            .orElse(configuration)
            .path("coupling_map");
    return names.contains(name)
        ? pairs
            .valueStream()
            .map(ends -> pair(ends.path(0).asInt(), ends.path(1).asInt()))
            .collect(Collectors.toSet())
        : Set.of();
  }

  private static int pair(int first, int second) {
    return first * Circuit.MAX_QUBITS + second;
  }
}
