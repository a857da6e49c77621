package org.midwatch.internal.predictions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation.Measure;

/**
 * What one circuit records when there is no noise.
 *
 * @param measurements all of them, in the order in which the circuit makes them
 */
public record IdealRecord(List<Measure> measurements, List<Prediction> predictions) {
  /** Stands for the qubit of a measurement where the stored design does not say it. */
  public static final int UNKNOWN_QUBIT = -1;

  /**
   * A parity of recorded bits that is certain.
   *
   * @param site the qubits whose faults can spoil it
   * @param kind the same for those of a site that an inverted readout would invert together
   */
  public record Prediction(List<Integer> site, long kind, List<Integer> bits, boolean odd) {
    /** The kind of parities that differ in which qubits they read. */
    public static final long MIXED = Long.MIN_VALUE;
  }

  public static List<Measure> measurementsOf(Circuit circuit) {
    return circuit.operations().filter(Measure.class::isInstance).map(Measure.class::cast).toList();
  }

  /** Of rounds that each measure the same qubits, and then of a final readout of the site. */
  public static List<Measure> rounds(
      List<Integer> measured, List<Integer> site, int bits, boolean finalsLast) {
    int midCircuit = bits - site.size();
    List<Measure> all = new ArrayList<>();
    for (int index = 0; index < midCircuit; index++) {
      all.add(
          new Measure(
              measured.isEmpty() ? UNKNOWN_QUBIT : measured.get(index % measured.size()),
              (finalsLast ? 0 : site.size()) + index));
    }
    for (int place = 0; place < site.size(); place++) {
      all.add(new Measure(site.get(place), (finalsLast ? midCircuit : 0) + place));
    }
    return all;
  }

  /** For a circuit in which each outcome is certain by itself. */
  public static IdealRecord ofEqualOutcomes(List<Measure> measurements, boolean one) {
    Set<Integer> seen = new HashSet<>();
    return new IdealRecord(
        measurements,
        measurements.stream()
            .map(
                measure ->
                    new Prediction(
                        List.of(measure.qubit()),
                        seen.add(measure.qubit()) ? -measurements.size() : -1,
                        List.of(measure.bit()),
                        one))
            .toList());
  }
}
