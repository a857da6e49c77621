package org.midwatch.ibm;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;

/** The instructions that can measure in mid-circuit. The final readout is always the first. */
enum MidCircuitMeasure {
  MEASURE,
  /** A shorter pulse, with an error of its own, that some devices offer. */
  MEASURE_2;

  String instruction() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The bits of the measurements whose qubit is used again or whose outcome is tested. A delay is
   * no use. The twin tells them from the final readout in the same way.
   */
  static BitSet bitsIn(List<Layer> layers) {
    BitSet midCircuit = new BitSet();
    Map<Integer, Integer> lastBitOfQubit = new HashMap<>();
    for (Layer layer : layers) {
      for (Operation operation : layer.operations()) {
        if (!(operation instanceof Delay)) {
          for (Integer qubit : operation.qubits()) {
            Integer bit = lastBitOfQubit.remove(qubit);
            if (bit != null) {
              midCircuit.set(bit);
            }
          }
        }
        // A negative bit is left for the check of the lowered circuit to refuse.
        if (operation instanceof Measure measure && measure.bit() >= 0) {
          lastBitOfQubit.put(measure.qubit(), measure.bit());
        } else if (operation instanceof Conditional conditional) {
          conditional.condition().bits().stream().filter(bit -> bit >= 0).forEach(midCircuit::set);
        }
      }
    }
    return midCircuit;
  }
}
