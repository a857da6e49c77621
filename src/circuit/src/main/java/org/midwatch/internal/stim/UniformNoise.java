package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.stim.StimOperation.BasisReset;
import org.midwatch.internal.stim.StimOperation.CliffordGate;
import org.midwatch.internal.stim.StimOperation.ErrorChannel;
import org.midwatch.internal.stim.StimOperation.ProductError;
import org.midwatch.internal.stim.StimOperation.ProductMeasurement;
import org.midwatch.internal.stim.StimOperation.ProductRotation;

/** Gives every operation of a circuit the same chance of failing. */
final class UniformNoise {
  private final double probability;
  private final List<StimOperation> idling;

  /** A round ends when one of these is measured again. */
  private final Set<List<PauliProduct.Factor>> measuredThisRound = new HashSet<>();

  private UniformNoise(StimCircuit circuit, double probability) {
    this.probability = probability;
    this.idling =
        circuit.instructions().stream()
            .flatMap(instruction -> instruction.operations().stream())
            .flatMap(operation -> qubits(operation).stream())
            .distinct()
            .map(qubit -> depolarizing(List.of(qubit)))
            .toList();
  }

  static List<StimInstruction> replaceNoise(StimCircuit circuit, double probability) {
    if (!(probability > 0 && probability <= 0.5)) {
      throw new IllegalArgumentException("no uniform noise has the probability " + probability);
    }
    UniformNoise noise = new UniformNoise(circuit, probability);
    List<StimInstruction> noisy = new ArrayList<>();
    // The passes through a repeated block share their operations.
    IdentityHashMap<StimInstruction, StimInstruction> rewritten = new IdentityHashMap<>();
    long idlings = 0;
    for (StimInstruction instruction : circuit.instructions()) {
      if (noise.startsRound(instruction)) {
        noisy.add(new StimInstruction(instruction.line(), noise.idling));
        idlings += noise.idling.size();
      }
      if (idlings > StimLimits.EXPANSION) {
        throw new InputException(
            StimScanner.place(circuit.source(), instruction.line()),
            "with uniform noise, "
                + StimLimits.exceeded(StimLimits.EXPANSION, "targets")
                + "; give the circuit noise of its own, or use fewer rounds");
      }
      noisy.add(rewritten.computeIfAbsent(instruction, noise::rewrite));
    }
    return noisy;
  }

  private boolean startsRound(StimInstruction instruction) {
    List<List<PauliProduct.Factor>> measured = new ArrayList<>();
    for (StimOperation operation : instruction.operations()) {
      if (operation instanceof ProductMeasurement measurement && !qubits(operation).isEmpty()) {
        measured.add(measurement.product().factors());
      }
    }
    if (measured.stream().anyMatch(measuredThisRound::contains)) {
      measuredThisRound.clear();
    }
    boolean starts = measuredThisRound.isEmpty() && !measured.isEmpty();
    measuredThisRound.addAll(measured);
    return starts;
  }

  private StimInstruction rewrite(StimInstruction instruction) {
    List<StimOperation> noisy = new ArrayList<>();
    for (StimOperation operation : instruction.operations()) {
      List<Integer> qubits = qubits(operation);
      if (operation instanceof ProductMeasurement measurement) {
        qubits.forEach(qubit -> noisy.add(depolarizing(List.of(qubit))));
        noisy.add(
            new ProductMeasurement(measurement.product(), qubits.isEmpty() ? 0 : probability));
      } else if (operation instanceof BasisReset reset) {
        Pauli flip = reset.basis() == Pauli.X ? Pauli.Z : Pauli.X;
        noisy.add(reset);
        noisy.add(
            new ProductError(PauliProduct.of(reset.qubit(), flip, false), probability, false));
      } else if (!(operation instanceof ProductError || operation instanceof ErrorChannel)) {
        noisy.add(operation);
        if (qubits.size() == 2) {
          noisy.add(depolarizing(qubits));
        } else {
          qubits.forEach(qubit -> noisy.add(depolarizing(List.of(qubit))));
        }
      }
    }
    return new StimInstruction(instruction.line(), noisy);
  }

  private StimOperation depolarizing(List<Integer> qubits) {
    return NoiseChannels.depolarizing(qubits, probability);
  }

  /** Those of a gate or a measurement. */
  private static List<Integer> qubits(StimOperation operation) {
    if (operation instanceof CliffordGate gate) {
      return gate.qubits();
    }
    if (operation instanceof ProductRotation rotation) {
      return rotation.axis().qubits();
    }
    return operation instanceof ProductMeasurement measurement
        ? measurement.product().qubits()
        : List.of();
  }
}
