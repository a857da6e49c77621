package org.midwatch.quantinuum;

import java.util.Optional;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.ProviderException;

/**
 * How an emulator behind Nexus takes a circuit. Its state vector has the whole noise model, and its
 * stabilizer simulator holds more qubits.
 */
enum Emulation {
  /** As it is: on the state vector, or on a machine that is no emulator. */
  PLAIN,
  /** On the state vector, which it fits without the qubits that it declares and never uses. */
  RENUMBERED,
  STABILIZER;

  static Emulation of(NativeCircuit circuit, Machine machine) {
    int most = machine.family().stateVectorQubits;
    if (!machine.isEmulator() || circuit.qubits() <= most) {
      return PLAIN;
    }
    return circuit.usedQubits().size() <= most ? RENUMBERED : STABILIZER;
  }

  /** The vendor's check of circuits for H2's stabilizer simulator fails every conditional gate. */
  static boolean needsStateVector(NativeCircuit circuit, Machine machine) {
    return machine.family() == MachineFamily.H2 && circuit.hasFeedForward();
  }

  static NativeCircuit asSent(NativeCircuit circuit, Machine machine) {
    return of(circuit, machine) == RENUMBERED ? circuit.withoutUnusedQubits() : circuit;
  }

  /** Whether a job needs the stabilizer simulator, which then runs all of its circuits. */
  static boolean needsStabilizer(Batch batch, Machine machine) {
    if (!machine.isEmulator()) {
      return false;
    }
    boolean stabilizer = false;
    boolean stateVector = false;
    for (Batch.Item item : batch.items()) {
      NativeCircuit circuit = PytketJson.read(item.program().text());
      stabilizer |= of(circuit, machine) == STABILIZER;
      stateVector |= needsStateVector(circuit, machine);
    }
    if (stabilizer && stateVector) {
      throw new ProviderException(
          ProviderException.Kind.FINAL,
          machine.name()
              + " cannot run circuits of over "
              + machine.family().stateVectorQubits
              + " qubits in one job with circuits that measure in mid-circuit; put those"
              + " experiments in separate plans");
    }
    return stabilizer;
  }

  /** What a reader of the result must know. */
  Optional<String> caution(Machine machine) {
    String limit = machine.family().stateVectorQubits + " qubits";
    return switch (this) {
      case PLAIN -> Optional.empty();
      case RENUMBERED ->
          Optional.of(
              "The emulator is sent only the qubits in use, in order and numbered from 0, so that"
                  + " they fit a state vector of "
                  + limit
                  + ". Results keep the plan's numbers.");
      case STABILIZER ->
          Optional.of(
              "The circuits have over "
                  + limit
                  + ", so their jobs go to the emulator's stabilizer simulator, which has no"
                  + " coherent noise.");
    };
  }
}
