package org.midwatch.quantinuum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;

/** Rewrites a circuit in native instructions, gate by gate and with no optimisation. */
final class QuantinuumLowering {
  private final Machine machine;
  private final List<Instruction> instructions = new ArrayList<>();
  private final BitSet written = new BitSet();
  private final BitSet toRestore;

  private QuantinuumLowering(Circuit circuit, Machine machine) {
    this.machine = machine;
    toRestore = bitsToRestore(circuit);
  }

  /** Throws {@link InputException} for what the machine cannot do. */
  static NativeCircuit lower(Circuit circuit, Machine machine) {
    QuantinuumLowering lowering = new QuantinuumLowering(circuit, machine);
    List<Integer> qubits = circuit.qubits();
    int declared = qubits.isEmpty() ? 0 : qubits.get(qubits.size() - 1) + 1;
    lowering.checkSize(declared, circuit.bits());
    Instruction barrier = new Instruction.Barrier(qubits);
    for (Layer layer : circuit.layers()) {
      if (!layer.operations().isEmpty() && !lowering.instructions.isEmpty()) {
        lowering.instructions.add(barrier);
      }
      layer.operations().forEach(lowering::add);
    }
    return new NativeCircuit(declared, circuit.bits(), lowering.instructions);
  }

  /** The outcomes whose qubit goes on to anything but a reset. */
  private static BitSet bitsToRestore(Circuit circuit) {
    BitSet bits = new BitSet();
    Map<Integer, Integer> justMeasured = new HashMap<>();
    for (Operation operation :
        circuit.operations().filter(step -> !(step instanceof Operation.Delay)).toList()) {
      for (int qubit : operation.qubits()) {
        Integer bit = justMeasured.remove(qubit);
        if (bit != null && !(operation instanceof Operation.Reset)) {
          bits.set(bit);
        }
      }
      if (operation instanceof Operation.Measure measure) {
        justMeasured.put(measure.qubit(), measure.bit());
      }
    }
    return bits;
  }

  private void checkSize(int qubits, int bits) {
    if (qubits == 0) {
      throw refusal("the circuit acts on no qubit; add a gate or a measurement");
    }
    if (qubits > machine.qubits()) {
      throw refusal(
          "there is no qubit " + (qubits - 1) + "; the qubits are 0 to " + (machine.qubits() - 1));
    }
    if (machine.family() == MachineFamily.H2
        && (BitRegisters.count(bits) > machine.registers()
            || BitRegisters.width(0, bits) > machine.registerWidth())) {
      throw refusal(
          "the circuit's "
              + bits
              + " bits do not fit the machine's registers; lower the depth or use fewer sites");
    }
  }

  private void add(Operation operation) {
    if (operation instanceof Operation.Unitary gate) {
      // Helios would merge two pulses into one or none, and the twin and the cost would be wrong.
      instructions.addAll(
          machine.family() == MachineFamily.HELIOS
              ? GateDecompositions.shortest(gate)
              : GateDecompositions.uniform(gate));
    } else if (operation instanceof Operation.Measure measure) {
      measure(measure);
    } else if (operation instanceof Operation.Reset reset) {
      requireBranching();
      instructions.add(new Instruction.Reset(reset.qubit()));
    } else if (operation instanceof Operation.Conditional conditional) {
      feedForward(conditional);
    } else if (((Operation.Delay) operation).length() > 0) {
      throw refusal(
          "the machine has no timed idle, so it cannot keep a delay or time an echo; remove the"
              + " delay from the gadget, and 'decoupling' or 'measurement_time' from the"
              + " experiment");
    }
  }

  private void measure(Operation.Measure measure) {
    // The vendor's emulator has misread conditions on a bit that was written again.
    if (written.get(measure.bit())) {
      throw refusal(
          "bit " + measure.bit() + " is written twice; give each measurement a bit of its own");
    }
    written.set(measure.bit());
    instructions.add(new Instruction.Measure(measure.qubit(), measure.bit()));
    // Detection can leave the ion outside the qubit's two levels, so it is prepared afresh.
    if (toRestore.get(measure.bit())) {
      add(new Operation.Reset(measure.qubit()));
      add(
          new Operation.Conditional(
              Condition.bitIs(measure.bit(), true),
              new Operation.Gate(OneQubitClifford.X, measure.qubit())));
    }
  }

  private void feedForward(Operation.Conditional conditional) {
    requireBranching();
    Condition condition = conditional.condition();
    if (condition.bits().size() > 1) {
      throw refusal("a condition may test only one bit; write a parity as one 'if' for each bit");
    }
    for (Instruction.Gate gate : GateDecompositions.shortest(conditional.gate())) {
      instructions.add(
          new Instruction.Guarded(condition.bits().get(0), condition.zeros().isEmpty(), gate));
    }
  }

  private void requireBranching() {
    if (!machine.branches()) {
      throw refusal(
          "the machine does not offer mid-circuit measurement, reset and feed-forward; choose"
              + " another device");
    }
  }

  private InputException refusal(String causeAndCure) {
    return new InputException(machine.name(), causeAndCure);
  }
}
