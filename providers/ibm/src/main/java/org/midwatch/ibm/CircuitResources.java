package org.midwatch.ibm;

import java.util.BitSet;
import java.util.stream.LongStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;

/**
 * What a lowered circuit takes of the device.
 *
 * @param nanos the length of one shot
 * @param broadcasts its feed-forward, counted in broadcasts of one bit
 * @param controlInstructions on the busiest qubit
 */
record CircuitResources(double nanos, int broadcasts, long controlInstructions) {
  private static final int INITIALISATION_WEIGHT = 50;

  static CircuitResources of(Circuit circuit, InstructionSet instructions) {
    double nanos = 0;
    BitSet midCircuitBits = MidCircuitMeasure.bitsIn(circuit.layers());
    Broadcasts broadcasts = new Broadcasts();
    long[] weights = new long[instructions.device().qubitCount()];
    for (Layer layer : circuit.layers()) {

      for (Operation operation : layer.operations()) {
        int weight = NativeInstruction.of(operation).orElseThrow().weight();
        for (int qubit : operation.qubits()) {
          weights[qubit] += weight;
        }
      }
      nanos +=
          new LayerSchedule(instructions, layer.operations(), midCircuitBits).end()
              + broadcasts.add(layer);
    }
    return new CircuitResources(
        nanos, broadcasts.count(), INITIALISATION_WEIGHT + LongStream.of(weights).max().orElse(0));
  }
}
