package org.midwatch.science.internal.engines.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Short circuits that read each qubit in 0 and in 1, for protocols whose own circuits cannot tell a
 * broken readout from other noise. The first two hold only the final readout, and the last two a
 * mid-circuit measurement before it. Stored runs rely on that order.
 *
 * @param measured those of the qubits that the protocol measures mid-circuit
 */
public record ReadoutCircuits(List<Integer> qubits, List<Integer> measured) {
  public static final int FINAL_ONLY = 2;
  public static final int ALL = 4;

  /** Enough to show that a qubit reads at random. */
  public static final int AMPLE_SHOTS = 100;

  /** Its record holds the outcomes in the order of measurement. */
  public TwirledCircuit circuit(int check) {
    List<Layer> layers = new ArrayList<>();
    if (preparesOne(check)) {
      layers.add(flip(qubits));
    }
    if (measuresMidCircuit(check)) {
      layers.add(measure(measured, 0));
    }
    layers.add(measure(qubits, measuresMidCircuit(check) ? measured.size() : 0));
    return new TwirledCircuit(
        new Circuit(qubits.size() + (measuresMidCircuit(check) ? measured.size() : 0), layers),
        Twirl.fromBytes(new byte[0]));
  }

  public IdealRecord idealRecord(int check) {
    return IdealRecord.ofEqualOutcomes(
        IdealRecord.measurementsOf(circuit(check).circuit()), preparesOne(check));
  }

  static boolean preparesOne(int check) {
    return check % 2 == 1;
  }

  static boolean measuresMidCircuit(int check) {
    return check >= FINAL_ONLY;
  }

  public static Layer flip(List<Integer> targets) {
    return new Layer(
        targets.stream()
            .<Operation>map(qubit -> new Operation.Gate(OneQubitClifford.X, qubit))
            .toList());
  }

  /** Into successive bits. */
  public static Layer measure(List<Integer> targets, int firstBit) {
    return new Layer(
        IntStream.range(0, targets.size())
            .<Operation>mapToObj(
                index -> new Operation.Measure(targets.get(index), firstBit + index))
            .toList());
  }
}
