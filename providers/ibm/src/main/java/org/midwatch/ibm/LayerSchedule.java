package org.midwatch.ibm;

import java.util.BitSet;
import java.util.List;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.device.Calibration;

/**
 * When the native operations of one layer end, in nanoseconds, if each starts as soon as it can.
 */
final class LayerSchedule {
  private final InstructionSet instructions;
  private final BitSet midCircuitBits;
  private final double[] ends;
  private double endOfMeasurements;
  private double end;

  LayerSchedule(InstructionSet instructions, List<Operation> layer, BitSet midCircuitBits) {
    this.midCircuitBits = midCircuitBits;
    this.instructions = instructions;
    ends = new double[instructions.device().qubitCount()];
    for (Operation operation : layer) {
      List<Integer> qubits = operation.qubits();
      int first = qubits.get(0);
      int last = qubits.get(qubits.size() - 1);
      double finish = Math.max(ends[first], ends[last]) + nanos(operation);
      ends[first] = finish;
      ends[last] = finish;
      end = Math.max(end, finish);
      if (operation instanceof Measure) {
        endOfMeasurements = Math.max(endOfMeasurements, finish);
      }
    }
  }

  double end() {
    return end;
  }

  double endOfMeasurements() {
    return endOfMeasurements;
  }

  double endOn(int qubit) {
    return ends[qubit];
  }

  private double nanos(Operation operation) {
    if (operation instanceof Gate gate) {
      return instructions.qubit(gate.qubit()).pulseNanos();
    } else if (operation instanceof PairGate gate) {
      return instructions.between(gate.first(), gate.second()).nanos();
    } else if (operation instanceof Measure measure) {
      Calibration.Qubit qubit = instructions.qubit(measure.qubit());
      return measure.bit() >= 0 && midCircuitBits.get(measure.bit())
          ? qubit.midCircuitNanos()
          : qubit.readoutNanos();
    } else if (operation instanceof Reset reset) {
      return instructions.qubit(reset.qubit()).resetNanos();
    } else if (operation instanceof Delay delay) {
      return instructions.grid().ticks(delay) * instructions.grid().tickNanos();
    }
    return operation instanceof Conditional conditional ? nanos(conditional.gate()) : 0;
  }
}
