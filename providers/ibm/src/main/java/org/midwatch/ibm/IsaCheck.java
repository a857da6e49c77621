package org.midwatch.ibm;

import java.util.BitSet;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.internal.text.Spelling;

/** Refuses a lowered circuit that IBM would accept, queue, fail and charge for. */
record IsaCheck(InstructionSet instructions) {

  void require(Circuit circuit) {
    BitSet written = new BitSet();
    for (Layer layer : circuit.layers()) {
      for (Operation operation : layer.operations()) {
        if (operation instanceof Measure measure) {
          if (measure.bit() < 0 || measure.bit() >= circuit.bits() || written.get(measure.bit())) {
            throw instructions.refusal(
                "bit "
                    + measure.bit()
                    + " is written twice or is not among the record's "
                    + circuit.bits()
                    + "; give each measurement a bit of its own");
          }
          written.set(measure.bit());
        }
        if (operation instanceof Conditional conditional) {
          requireTestable(conditional.condition(), written);
          requireNative(conditional.gate());
        } else {
          requireNative(operation);
        }
      }
    }
  }

  private void requireTestable(Condition condition, BitSet written) {
    if (!instructions.offersFeedForward()) {
      throw instructions.refusal(
          "the device has no feed-forward (if_else); choose another device, or a gadget without"
              + " conditions");
    }
    List<Integer> bits = condition.bits();
    if (bits.size() > 1) {
      throw instructions.refusal(
          "a condition tests the bits "
              + Spelling.list(bits)
              + " together, and IBM loads no && or ||; test one bit in each if");
    }
    if (bits.get(0) < 0 || !written.get(bits.get(0))) {
      throw instructions.refusal(
          "a condition tests bit " + bits.get(0) + " before it is measured; measure it first");
    }
  }

  private void requireNative(Operation operation) {
    NativeInstruction instruction =
        NativeInstruction.of(operation)
            .orElseThrow(
                () ->
                    instructions.refusal(
                        operation
                            + " is not a native instruction; use rz, sx, x and the device's"
                            + " two-qubit gate"));
    if (!instructions.offers(instruction)) {
      throw instructions.refusal(
          "the device does not list "
              + instruction.qasmName()
              + " among its instructions; choose another device, or a gadget without it");
    }
    if (operation instanceof PairGate gate
        && instructions
            .directed(gate.first(), gate.second())
            .filter(coupler -> coupler.gate() == gate.clifford())
            .isEmpty()) {
      throw instructions.refusal(
          "there is no working %s from qubit %s to qubit %s; choose another pair"
              .formatted(instruction.qasmName(), gate.first(), gate.second()));
    }
    if (operation instanceof Delay delay && !instructions.grid().allows(delay)) {
      throw instructions.refusal(
          "a delay on qubit "
              + delay.qubit()
              + " is off the device's grid; use a multiple of "
              + instructions.grid().step()
              + " dt that is at least "
              + instructions.grid().shortest());
    }
  }
}
