package org.midwatch.app.internal.noiseexport;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.result.SiteResult;

/** Noise models as the {@code noise} section of a plan for the simulator. */
final class NoisePlanWriter {
  private static final Set<TwoQubitClifford> SYMMETRIC =
      EnumSet.of(TwoQubitClifford.CZ, TwoQubitClifford.SWAP, TwoQubitClifford.ZZ);

  private NoisePlanWriter() {}

  /** Why the simulator's tables cannot describe these gadgets; empty if they can. */
  static Optional<String> obstacle(List<Gadget> gadgets) {
    Set<PairGate> carriers = new HashSet<>();
    for (Gadget gadget : gadgets) {
      if (new Circuit(0, gadget.layers())
          .operations()
          .anyMatch(Operation.Reset.class::isInstance)) {
        return Optional.of(
            "the simulator's reset would erase the flips that follow the measurement");
      }
      if (gadget.layers().stream()
              .filter(
                  layer ->
                      layer.operations().stream().anyMatch(Operation.Measure.class::isInstance))
              .count()
          > 1) {
        return Optional.of(
            "a barrier parts the gadget's measurements, and the simulator's table of their errors"
                + " needs them together");
      }
      if (gadget.measuredQubits() == 0) {
        List<PairGate> pairs = pairGates(gadget);
        if (gadget.qubits() != 2 || pairs.size() != 1) {
          return Optional.of(
              "a table of gate errors must follow a gadget's only two-qubit gate, and cover only"
                  + " its qubits");
        }
        PairGate gate = pairs.get(0);
        if (!carriers.add(
            SYMMETRIC.contains(gate.clifford()) ? new PairGate(gate.clifford(), 0, 1) : gate)) {
          return Optional.of(
              "two members of the set use the same two-qubit gate, and would share its errors");
        }
      }
    }
    return Optional.empty();
  }

  static String of(List<SiteResult> sites, List<PlacedNoise> placed) {
    StringBuilder text =
        new StringBuilder(
            "noise:\n"
                + "  # Preparation and final readout together; no learnable rate depends on the"
                + " split.\n"
                + "  readout:\n");
    for (SiteResult site : sites) {
      List<Double> flips = site.noiseModel().orElseThrow().spamFlips();
      IntStream.range(0, flips.size())
          .forEach(
              place ->
                  text.append(
                      "    "
                          + site.qubits().get(place)
                          + ": "
                          + PlacedNoise.number(flips.get(place))
                          + "\n"));
    }
    boolean measures = placed.get(0).gadget().measuredQubits() > 0;
    List<PlacedNoise> noisy =
        placed.stream().filter(site -> !site.noise().rates().isEmpty()).toList();
    text.append(noisy.isEmpty() ? "" : measures ? "  instruments:\n" : "  gates:\n");
    noisy.forEach(site -> text.append(measures ? instrument(site) : gate(site)));
    return text.toString();
  }

  private static String instrument(PlacedNoise site) {
    return "    - measured: "
        + site.measured()
        + "\n"
        + (site.spectators().isEmpty() ? "" : "      spectators: " + site.spectators() + "\n")
        + errors(atLastMeasurement(site));
  }

  /**
   * The simulator's errors strike at the measurement, so they are carried back through the
   * spectators' later gates.
   */
  private static SortedMap<String, Double> atLastMeasurement(PlacedNoise site) {
    Gadget gadget = site.gadget();
    Clifford later = Clifford.identity(gadget.qubits());
    Set<Integer> corrected = new HashSet<>();
    for (Operation operation : new Circuit(0, gadget.layers()).operations().toList()) {
      if (operation instanceof Operation.Measure || operation instanceof Operation.Conditional) {
        corrected.addAll(operation.qubits());
      }
      if (operation instanceof Operation.Measure) {
        later = Clifford.identity(gadget.qubits());
      } else if (operation instanceof Operation.Unitary gate
          && !corrected.containsAll(gate.qubits())) {
        later = gate.appendTo(later);
      }
    }
    Clifford back = later.inverse();
    Labels labels = gadget.labels();
    SortedMap<String, Double> rates = new TreeMap<>();
    site.noise()
        .rates()
        .forEach(
            (label, rate) -> {
              int error = labels.parse(label).orElseThrow();
              PauliString earlier =
                  back.apply(
                      PauliString.of(
                          gadget.qubits(),
                          qubit ->
                              qubit < labels.unmeasured() ? labels.letter(error, qubit) : Pauli.I));
              rates.put(
                  labels.name(labels.of(earlier::at, labels.before(error), labels.after(error))),
                  rate);
            });
    return rates;
  }

  /**
   * The errors follow the whole gadget, so they are carried back to just after its two-qubit gate.
   */
  private static String gate(PlacedNoise site) {
    PairGate gate = pairGates(site.gadget()).get(0);
    List<Operation.Unitary> gates = site.gadget().gates();
    Clifford later = Clifford.identity(2);
    for (Operation.Unitary next : gates.subList(gates.indexOf(gate) + 1, gates.size())) {
      later = next.appendTo(later);
    }
    Clifford back = later.inverse();
    SortedMap<String, Double> rates = new TreeMap<>();
    site.noise()
        .rates()
        .forEach(
            (label, rate) -> {
              PauliString error = back.apply(PauliString.parse(label));
              rates.put(error.at(gate.first()).name() + error.at(gate.second()).name(), rate);
            });
    return "    - gate: "
        + gate.clifford().name().toLowerCase(Locale.ROOT)
        + "\n      qubits: "
        + gate.on(site.qubits()::get).qubits()
        + "\n"
        + errors(rates);
  }

  // Quoted, because other readers of YAML take 01 for a number and Y for true.
  private static String errors(SortedMap<String, Double> rates) {
    return rates.entrySet().stream()
        .map(
            entry ->
                "        \""
                    + entry.getKey()
                    + "\": "
                    + PlacedNoise.number(entry.getValue())
                    + "\n")
        .collect(Collectors.joining("", "      errors:\n", ""));
  }

  private static List<PairGate> pairGates(Gadget gadget) {
    return gadget.gates().stream()
        .filter(PairGate.class::isInstance)
        .map(PairGate.class::cast)
        .toList();
  }
}
