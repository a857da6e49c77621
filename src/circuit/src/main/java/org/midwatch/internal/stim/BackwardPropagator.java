package org.midwatch.internal.stim;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.detectors.Symptom;
import org.midwatch.internal.stim.StimOperation.BasisReset;
import org.midwatch.internal.stim.StimOperation.CliffordGate;
import org.midwatch.internal.stim.StimOperation.DetectorDeclaration;
import org.midwatch.internal.stim.StimOperation.ErrorChannel;
import org.midwatch.internal.stim.StimOperation.ObservableInclusion;
import org.midwatch.internal.stim.StimOperation.ProductError;
import org.midwatch.internal.stim.StimOperation.ProductMeasurement;
import org.midwatch.internal.stim.StimOperation.ProductRotation;
import org.midwatch.internal.stim.StimOperation.RecordControl;
import org.midwatch.internal.stim.StimOperation.SweepControl;

/**
 * Carries each detector and observable from the end of a circuit to its start. That shows what each
 * error and each sweep bit flips, which value each has without them, and whether it has one at all.
 */
final class BackwardPropagator {
  /** Receives the circuit's noise. */
  @FunctionalInterface
  interface NoiseListener {
    /** As in {@link ErrorChannel}, with what each generator flips. */
    void channel(List<Symptom> generators, List<Double> probabilities, boolean exclusive);
  }

  private final StimCircuit circuit;
  private final NoiseListener listener;
  private final DetectingRegions regions;

  /** The parities that depend on each measurement that is still to be passed. */
  private final Map<Integer, Symptom> readers = new HashMap<>();

  private final Map<Integer, Symptom> sweepFlips = new HashMap<>();
  private final Deque<List<Integer>> misreports = new ArrayDeque<>();
  private int measurementsLeft;
  private int detectorsLeft;
  private long readerWork;
  private int line;

  private BackwardPropagator(StimCircuit circuit, NoiseListener listener) {
    this.circuit = circuit;
    this.listener = listener;
    this.measurementsLeft = circuit.measurements().size();
    this.detectorsLeft = circuit.detectors().size();
    this.regions = new DetectingRegions(detectorsLeft, circuit.observables().size());
  }

  /**
   * @param instructions the circuit's own, or those with other noise
   */
  static BackwardPropagator run(
      StimCircuit circuit, List<StimInstruction> instructions, NoiseListener listener) {
    BackwardPropagator propagator = new BackwardPropagator(circuit, listener);
    for (int index = instructions.size() - 1; index >= 0; index--) {
      propagator.undo(instructions.get(index));
    }
    for (int qubit = 0; qubit < StimLimits.QUBITS; qubit++) {
      Symptom random = propagator.regions.flippedBy(qubit, Pauli.Z);
      if (!Symptoms.isEmpty(random)) {
        throw propagator.notDeterministic(
            random, "the state |0> in which qubit " + qubit + " starts");
      }
    }
    return propagator;
  }

  /** The parities of measurements that are odd with no error and no sweep bit set. */
  Symptom reference() {
    return regions.negated();
  }

  Map<Integer, Symptom> sweepFlips() {
    return sweepFlips;
  }

  List<List<Integer>> misreports() {
    return List.copyOf(misreports);
  }

  private void undo(StimInstruction instruction) {
    line = instruction.line();
    for (int index = instruction.operations().size() - 1; index >= 0; index--) {
      undo(instruction.operations().get(index));
      if (regions.work() + readerWork > StimLimits.PROPAGATION) {
        throw new InputException(
            StimScanner.place(circuit.source(), line),
            "following the detectors back to here, "
                + StimLimits.exceeded(StimLimits.PROPAGATION, "steps")
                + "; let each detector compare nearby rounds, or use fewer rounds");
      }
    }
  }

  private void undo(StimOperation operation) {
    if (operation instanceof CliffordGate gate) {
      regions.undo(gate.gate(), gate.qubits());
    } else if (operation instanceof ErrorChannel channel) {
      listener.channel(
          channel.generators().stream().map(regions::flippedBy).toList(),
          channel.probabilities(),
          channel.exclusive());
    } else if (operation instanceof ProductError error) {
      report(regions.flippedBy(error.product()), error.probability());
    } else if (operation instanceof ProductRotation rotation) {
      // Before a quarter turn about P, an operator Q that anticommutes with it is -iQP.
      regions.multiply(regions.flippedBy(rotation.axis()), rotation.axis(), 3);
    } else if (operation instanceof ProductMeasurement measurement) {
      requireCommuting(measurement.product(), "measurement");
      Symptom reading =
          Objects.requireNonNullElse(readers.remove(--measurementsLeft), Symptoms.NONE);
      report(reading, measurement.misreport());
      misreports.addFirst(reading.detectors());
      regions.multiply(reading, measurement.product(), 0);
    } else if (operation instanceof BasisReset reset) {
      requireCommuting(PauliProduct.of(reset.qubit(), reset.basis(), false), "reset");
      regions.clear(reset.qubit());
    } else if (operation instanceof RecordControl control) {
      read(List.of(control.lookback()), regions.flippedBy(control.pauli()));
    } else if (operation instanceof SweepControl control) {
      toggle(sweepFlips, control.bit(), regions.flippedBy(control.pauli()));
    } else if (operation instanceof DetectorDeclaration detector) {
      read(detector.lookbacks(), new Symptom(List.of(--detectorsLeft), 0));
    } else if (operation instanceof ObservableInclusion inclusion) {
      Symptom observable = new Symptom(List.of(), 1L << inclusion.observable());
      read(inclusion.lookbacks(), observable);
      inclusion.paulis().forEach(pauli -> regions.multiply(observable, pauli, 0));
    }
  }

  private void report(Symptom flipped, double probability) {
    listener.channel(List.of(flipped), List.of(0.0, probability), false);
  }

  private void read(List<Integer> lookbacks, Symptom parities) {
    lookbacks.forEach(lookback -> toggle(readers, measurementsLeft - lookback, parities));
  }

  private void toggle(Map<Integer, Symptom> dependents, int bit, Symptom parities) {
    readerWork += dependents.merge(bit, parities, Symptoms::sum).detectors().size();
  }

  private void requireCommuting(PauliProduct collapsed, String kind) {
    Symptom random = regions.flippedBy(collapsed);
    if (!Symptoms.isEmpty(random)) {
      String product =
          collapsed.factors().stream()
              .map(factor -> factor.pauli().name() + factor.qubit())
              .collect(Collectors.joining("*"));
      throw notDeterministic(random, "the " + kind + " of " + product + " on line " + line);
    }
  }

  private InputException notDeterministic(Symptom random, String cause) {
    String name;
    int declared;
    if (random.detectors().isEmpty()) {
      int index = Long.numberOfTrailingZeros(random.observables());
      name = "observable L" + index;
      declared = circuit.observables().get(index).line();
    } else {
      int index = random.detectors().get(0);
      List<Double> coordinates = circuit.detectors().get(index).coordinates();
      name =
          "detector D"
              + index
              + (coordinates.isEmpty() ? "" : " at " + DemWriter.arguments(coordinates));
      declared = circuit.detectors().get(index).line();
    }
    return new InputException(
        StimScanner.place(circuit.source(), declared),
        name
            + " is not deterministic: even without noise it is random, as it anticommutes with "
            + cause
            + "; check its rec targets, and the bases in which its qubits are prepared and"
            + " measured");
  }
}
