package org.midwatch.internal.stim;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.midwatch.internal.stim.StimOperation.BasisReset;
import org.midwatch.internal.stim.StimOperation.CliffordGate;
import org.midwatch.internal.stim.StimOperation.ProductMeasurement;
import org.midwatch.internal.stim.StimOperation.ProductRotation;
import org.midwatch.internal.stim.StimOperation.RecordControl;
import org.midwatch.internal.stim.StimOperation.SweepControl;

/** What a circuit does to each qubit, apart from its noise, coordinates, ticks and spelling. */
public final class CircuitOutline {
  private final StimCircuit circuit;
  private final SortedMap<Integer, StringBuilder> timelines = new TreeMap<>();
  private final Set<List<Integer>> couplers = new LinkedHashSet<>();
  private int measured;

  private CircuitOutline(StimCircuit circuit) {
    this.circuit = circuit;
  }

  public static CircuitOutline of(StimCircuit circuit) {
    CircuitOutline outline = new CircuitOutline(circuit);
    circuit.instructions().forEach(instruction -> instruction.operations().forEach(outline::add));
    return outline;
  }

  /**
   * Equal for circuits that do the same. Stored histories are named by these, so they must not
   * change.
   */
  public Stream<String> lines() {
    return Stream.of(
            timelines.entrySet().stream().map(entry -> entry.getKey() + ":" + entry.getValue()),
            circuit.detectors().stream().map(detector -> "D" + detector.measurements()),
            circuit.observables().stream().map(observable -> "L" + observable.measurements()))
        .flatMap(Function.identity());
  }

  /** One more than the highest qubit that it acts on. */
  public int qubitCount() {
    return timelines.isEmpty() ? 0 : timelines.lastKey() + 1;
  }

  /** The pairs that share a gate, each with the lower first. */
  public List<List<Integer>> couplers() {
    return List.copyOf(couplers);
  }

  private void add(StimOperation operation) {
    if (operation instanceof CliffordGate gate
        && gate.gate() != StimGate.I
        && gate.gate() != StimGate.II) {
      List<Integer> rising = gate.qubits().stream().sorted().toList();
      add(gate.gate().name(), gate.gate() == StimGate.CZ ? rising : gate.qubits());
      if (rising.size() == 2) {
        couplers.add(rising);
      }
    } else if (operation instanceof ProductRotation rotation) {
      add("SPP", rotation.axis());
    } else if (operation instanceof ProductMeasurement measurement) {
      add("M" + measured++, measurement.product());
    } else if (operation instanceof BasisReset reset) {
      add("R" + reset.basis().name(), List.of(reset.qubit()));
    } else if (operation instanceof RecordControl control) {
      add("rec" + (measured - control.lookback()), control.pauli());
    } else if (operation instanceof SweepControl control) {
      add("sweep" + control.bit(), control.pauli());
    }
  }

  private void add(String name, PauliProduct product) {
    add(
        name + product.factors().stream().map(factor -> factor.pauli().name()).toList(),
        product.qubits());
  }

  private void add(String name, List<Integer> qubits) {
    qubits.forEach(
        qubit ->
            timelines
                .computeIfAbsent(qubit, unused -> new StringBuilder())
                .append(name)
                .append(qubits));
  }
}
