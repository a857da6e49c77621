package org.midwatch.circuit.device;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/**
 * What a vendor states about a device. Errors of gates are average gate infidelities, and times are
 * in nanoseconds.
 *
 * @param tickNanos the length of the device's {@code dt}
 */
public record Calibration(
    String date,
    double tickNanos,
    List<Qubit> qubits,
    List<Coupler> couplers,
    List<StandIn> standIns) {
  public Calibration {
    qubits = List.copyOf(qubits);
    couplers = List.copyOf(couplers);
    standIns = List.copyOf(standIns);
  }

  /** A calibration whose values are all the vendor's own. */
  public Calibration(String date, double tickNanos, List<Qubit> qubits, List<Coupler> couplers) {
    this(date, tickNanos, qubits, couplers, List.of());
  }

  /**
   * A value that is not the vendor's, since that was missing or impossible.
   *
   * @param parts the qubits and pairs that have it
   * @param note says so, in sentences
   */
  public record StandIn(String quantity, List<List<Integer>> parts, String note) {}

  /** Whether all its values for these qubits, and for the couplers among them, are the vendor's. */
  public boolean isWholeFor(List<Integer> site) {
    return standIns.stream()
        .flatMap(standIn -> standIn.parts().stream())
        .noneMatch(site::containsAll);
  }

  /**
   * One qubit. A coherence time that is not known is infinite.
   *
   * @param pulseError of one physical one-qubit pulse
   * @param readoutError of the final readout; the mean over both prepared states
   * @param midCircuitError the same for a measurement in mid-circuit, which may be another pulse
   */
  public record Qubit(
      boolean working,
      double t1Nanos,
      double t2Nanos,
      double pulseError,
      double pulseNanos,
      double readoutError,
      double readoutNanos,
      double resetNanos,
      double midCircuitError,
      double midCircuitNanos) {

    /** A qubit that is measured in mid-circuit as it is at the end. */
    public Qubit(
        boolean working,
        double t1Nanos,
        double t2Nanos,
        double pulseError,
        double pulseNanos,
        double readoutError,
        double readoutNanos,
        double resetNanos) {
      this(
          working,
          t1Nanos,
          t2Nanos,
          pulseError,
          pulseNanos,
          readoutError,
          readoutNanos,
          resetNanos,
          readoutError,
          readoutNanos);
    }
  }

  /** A native two-qubit gate, in the direction in which the device offers it. */
  public record Coupler(
      int first, int second, TwoQubitClifford gate, boolean working, double error, double nanos) {
    private boolean joins(int a, int b) {
      return (first == a && second == b) || (first == b && second == a);
    }
  }

  /**
   * The coupler between two qubits: a working one if any is, and from a to b if there is a choice.
   */
  public Optional<Coupler> coupler(int a, int b) {
    return couplers.stream()
        .filter(coupler -> coupler.joins(a, b))
        .min(
            Comparator.comparing((Coupler coupler) -> !coupler.working())
                .thenComparing(coupler -> coupler.first() != a));
  }
}
