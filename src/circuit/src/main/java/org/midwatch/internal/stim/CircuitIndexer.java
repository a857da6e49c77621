package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.stim.StimOperation.BasisReset;
import org.midwatch.internal.stim.StimOperation.CliffordGate;
import org.midwatch.internal.stim.StimOperation.ClockTick;
import org.midwatch.internal.stim.StimOperation.DetectorDeclaration;
import org.midwatch.internal.stim.StimOperation.ErrorChannel;
import org.midwatch.internal.stim.StimOperation.ObservableInclusion;
import org.midwatch.internal.stim.StimOperation.OriginShift;
import org.midwatch.internal.stim.StimOperation.ProductError;
import org.midwatch.internal.stim.StimOperation.ProductMeasurement;
import org.midwatch.internal.stim.StimOperation.ProductRotation;
import org.midwatch.internal.stim.StimOperation.QubitPosition;
import org.midwatch.internal.stim.StimOperation.RecordControl;
import org.midwatch.internal.stim.StimOperation.SweepControl;

/** Goes once through a circuit, and lists its measurements, detectors and observables. */
final class CircuitIndexer {
  final List<StimMeasurement> measurements = new ArrayList<>();
  final List<StimDetector> detectors = new ArrayList<>();
  final List<StimObservable> observables = new ArrayList<>();
  final SortedMap<Integer, List<Double>> qubitCoordinates = new TreeMap<>();
  int sweepBits;
  boolean noisy;
  boolean exclusive;

  private final String source;
  private final CoordinateShift shift = new CoordinateShift();
  private final List<Set<Integer>> observedMeasurements = new ArrayList<>();

  /** For a qubit, the measurement that a reset would now follow. */
  private final Map<Integer, Integer> justMeasured = new HashMap<>();

  private int line;
  private int tick;

  CircuitIndexer(String source, List<StimInstruction> instructions) {
    this.source = source;
    requireWithinLimit(instructions, DetectorDeclaration.class, StimLimits.DETECTORS, "detectors");
    requireWithinLimit(
        instructions, ProductMeasurement.class, StimLimits.MEASUREMENTS, "measurements");
    for (StimInstruction instruction : instructions) {
      line = instruction.line();
      instruction.operations().forEach(this::add);
    }
    for (int index = 0; index < observables.size(); index++) {
      StimObservable last = observables.get(index);
      observables.set(
          index,
          new StimObservable(
              List.copyOf(observedMeasurements.get(index)), last.includesPaulis(), last.line()));
    }
  }

  private void requireWithinLimit(
      List<StimInstruction> instructions,
      Class<? extends StimOperation> kind,
      int limit,
      String what) {
    int count = 0;
    for (StimInstruction instruction : instructions) {
      for (StimOperation operation : instruction.operations()) {
        if (kind.isInstance(operation) && ++count > limit) {
          throw new InputException(
              StimScanner.place(source, instruction.line()),
              StimLimits.exceeded(limit, what) + "; use fewer rounds");
        }
      }
    }
  }

  private void add(StimOperation operation) {
    if (operation instanceof CliffordGate gate) {
      interact(gate.gate() == StimGate.II ? List.of() : gate.qubits());
    } else if (operation instanceof ProductRotation rotation) {
      interact(rotation.axis().qubits());
    } else if (operation instanceof ProductMeasurement measurement) {
      measure(measurement);
    } else if (operation instanceof BasisReset reset) {
      markReset(reset.qubit());
    } else if (operation instanceof RecordControl control) {
      feedBack(control);
    } else if (operation instanceof SweepControl control) {
      sweepBits = Math.max(sweepBits, control.bit() + 1);
    } else if (operation instanceof ProductError error && error.probability() > 0) {
      noisy = true;
      exclusive |= error.exclusive();
    } else if (operation instanceof ErrorChannel channel) {
      long cases = channel.probabilities().stream().filter(chance -> chance > 0).count();
      noisy |= cases > 0;
      exclusive |= cases > 1 && channel.exclusive();
    } else if (operation instanceof DetectorDeclaration detector) {
      Set<Integer> parity = new TreeSet<>();
      toggle(parity, detector.lookbacks());
      detectors.add(
          new StimDetector(List.copyOf(parity), shift.apply(detector.coordinates()), line));
    } else if (operation instanceof ObservableInclusion inclusion) {
      include(inclusion);
    } else if (operation instanceof QubitPosition position && !position.coordinates().isEmpty()) {
      qubitCoordinates.put(position.qubit(), shift.apply(position.coordinates()));
    } else if (operation instanceof OriginShift origin) {
      shift.add(origin.shift());
    } else if (operation instanceof ClockTick) {
      tick++;
    }
  }

  private void interact(List<Integer> qubits) {
    if (qubits.size() > 1) {
      qubits.forEach(justMeasured::remove);
    }
  }

  private void measure(ProductMeasurement measurement) {
    List<Integer> qubits = measurement.product().qubits();
    interact(qubits);
    if (qubits.size() == 1) {
      justMeasured.put(qubits.get(0), measurements.size());
    }
    List<Pauli> bases =
        measurement.product().factors().stream().map(PauliProduct.Factor::pauli).toList();
    measurements.add(
        new StimMeasurement(List.copyOf(qubits), List.copyOf(bases), tick, false, line));
    noisy |= measurement.misreport() > 0;
  }

  private void feedBack(RecordControl control) {
    int index = resolve(control.lookback());
    for (PauliProduct.Factor flip : control.pauli().factors()) {
      if (justMeasured.getOrDefault(flip.qubit(), -1) == index
          && !flip.pauli().commutesWith(measurements.get(index).bases().get(0))) {
        markReset(flip.qubit());
      }
    }
  }

  private void markReset(int qubit) {
    Integer index = justMeasured.remove(qubit);
    if (index != null) {
      StimMeasurement old = measurements.get(index);
      measurements.set(
          index, new StimMeasurement(old.qubits(), old.bases(), old.tick(), true, old.line()));
    }
  }

  private void include(ObservableInclusion inclusion) {
    int index = inclusion.observable();
    while (observables.size() <= index) {
      observables.add(new StimObservable(List.of(), false, 0));
      observedMeasurements.add(new TreeSet<>());
    }
    toggle(observedMeasurements.get(index), inclusion.lookbacks());
    boolean paulis = observables.get(index).includesPaulis() || !inclusion.paulis().isEmpty();
    observables.set(index, new StimObservable(List.of(), paulis, line));
  }

  private void toggle(Set<Integer> parity, List<Integer> lookbacks) {
    for (int lookback : lookbacks) {
      Integer index = resolve(lookback);
      if (!parity.add(index)) {
        parity.remove(index);
      }
    }
  }

  private int resolve(int lookback) {
    if (lookback > measurements.size()) {
      throw new InputException(
          StimScanner.place(source, line),
          "rec[-%d] looks back past the start, as the record holds only %d here; count back from rec[-1], the latest measurement"
              .formatted(lookback, measurements.size()));
    }
    return measurements.size() - lookback;
  }
}
