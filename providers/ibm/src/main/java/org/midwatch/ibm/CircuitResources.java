package org.midwatch.ibm;

import java.util.BitSet;
import java.util.stream.LongStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;

/**
 * What a lowered circuit takes of the device.
 *
 * @param nanos the length of one shot
 * @param broadcasts how many measured bits some condition tests; testing one again is free
 * @param controlInstructions on the busiest qubit
 */
record CircuitResources(double nanos, int broadcasts, long controlInstructions) {
  private static final int INITIALISATION_WEIGHT = 50;
  // An assumption, as IBM does not publish how long an "if" takes.
  private static final double FEED_FORWARD_NANOS = 1000;

  static CircuitResources of(Circuit circuit, InstructionSet instructions) {
    double nanos = 0;
    BitSet tested = new BitSet();
    long[] weights = new long[instructions.device().qubitCount()];
    for (Layer layer : circuit.layers()) {
      boolean waitsForBits = false;
      for (Operation operation : layer.operations()) {
        int weight = NativeInstruction.of(operation).orElseThrow().weight();
        for (int qubit : operation.qubits()) {
          weights[qubit] += weight;
        }
        if (operation instanceof Conditional conditional) {
          conditional.condition().bits().forEach(tested::set);
          waitsForBits = true;
        }
      }
      nanos +=
          new LayerSchedule(instructions, layer.operations()).end()
              + (waitsForBits ? FEED_FORWARD_NANOS : 0);
    }
    return new CircuitResources(
        nanos,
        tested.cardinality(),
        INITIALISATION_WEIGHT + LongStream.of(weights).max().orElse(0));
  }
}
