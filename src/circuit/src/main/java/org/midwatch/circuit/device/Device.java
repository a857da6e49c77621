package org.midwatch.circuit.device;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Spelling;

/**
 * A machine that runs circuits. Without a calibration every qubit works, and is coupled to all
 * unless couplers are listed.
 *
 * @param fixedPlaces false where a qubit's number is only a name in the program, as in an ion trap
 *     that moves its ions
 * @param dimension the number of levels of each qubit, or qudit
 * @param listedCouplers pairs of qubits, for a device without a calibration; they imply no noise
 */
public record Device(
    String name,
    int qubitCount,
    boolean fixedPlaces,
    Optional<Calibration> calibration,
    int dimension,
    Optional<List<List<Integer>>> listedCouplers) {

  /** A device whose couplers are those of its calibration. */
  public Device(
      String name,
      int qubitCount,
      boolean fixedPlaces,
      Optional<Calibration> calibration,
      int dimension) {
    this(name, qubitCount, fixedPlaces, calibration, dimension, Optional.empty());
  }

  /** A device of qubits. */
  public Device(
      String name, int qubitCount, boolean fixedPlaces, Optional<Calibration> calibration) {
    this(name, qubitCount, fixedPlaces, calibration, 2);
  }

  public static Device fullyConnected(String name, int qubitCount) {
    return new Device(name, qubitCount, true, Optional.empty());
  }

  /** Whether nothing is known of its couplers, so that every pair counts as coupled. */
  public boolean couplesEveryPair() {
    return calibration.isEmpty() && listedCouplers.isEmpty();
  }

  /** Refuses circuits on systems with another number of levels. */
  public void requireDimension(int wanted, String place) {
    if (wanted != dimension) {
      throw new InputException(
          place,
          "its dimension is "
              + wanted
              + ", but that of "
              + name
              + " is "
              + dimension
              + "; "
              + (wanted == 2
                  ? "remove the backend's 'dimension'"
                  : "run it on the simulator with 'dimension: "
                      + wanted
                      + "' in the backend too, or export it from there for another machine"));
    }
  }

  /** Why a qubit cannot be used, with the cure; empty if it can. */
  public Optional<String> objectionTo(int qubit) {
    if (qubit < 0 || qubit >= qubitCount) {
      return Optional.of(
          name + " has no qubit " + qubit + "; its qubits are 0 to " + (qubitCount - 1));
    }
    return calibration
        .filter(known -> !known.qubits().get(qubit).working())
        .map(
            known ->
                "qubit %s of %s is out of order in the calibration of %s; choose another"
                    .formatted(qubit, name, known.date()));
  }

  /** Why a two-qubit gate cannot act on these qubits, with the cure; empty if it can. */
  public Optional<String> objectionTo(int a, int b) {
    return objectionTo(a)
        .or(() -> objectionTo(b))
        .or(() -> calibration.flatMap(known -> couplingObjection(known, a, b)))
        .or(() -> listedCouplers.flatMap(pairs -> couplingObjection(pairs, a, b)));
  }

  private Optional<String> couplingObjection(Calibration known, int a, int b) {
    Optional<Calibration.Coupler> coupler = known.coupler(a, b);
    if (coupler.isPresent()) {
      return coupler
          .filter(found -> !found.working())
          .map(
              found ->
                  ("the coupler between qubits %s and %s of %s is out of order in the"
                          + " calibration of %s; choose another pair")
                      .formatted(a, b, name, known.date()));
    }
    return notCoupled(
        a,
        b,
        IntStream.range(0, qubitCount)
            .filter(other -> known.coupler(a, other).isPresent())
            .boxed()
            .toList());
  }

  private Optional<String> couplingObjection(List<List<Integer>> pairs, int a, int b) {
    List<Integer> neighbours =
        pairs.stream()
            .filter(pair -> pair.contains(a))
            .flatMap(List::stream)
            .filter(other -> other != a)
            .distinct()
            .sorted()
            .toList();
    return neighbours.contains(b) ? Optional.empty() : notCoupled(a, b, neighbours);
  }

  private Optional<String> notCoupled(int a, int b, List<Integer> neighbours) {
    return Optional.of(
        "qubits %s and %s are not coupled on %s; qubit %s is coupled to %s"
            .formatted(a, b, name, a, neighbours.isEmpty() ? "none" : Spelling.list(neighbours)));
  }
}
