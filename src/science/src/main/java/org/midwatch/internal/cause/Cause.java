package org.midwatch.internal.cause;

import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The part of a device that is at fault, as far as the data can tell. Its components and the names
 * of its kinds are part of the store's format.
 */
public record Cause(Kind kind, List<Integer> qubits) {
  public static final Cause DEVICE = new Cause(Kind.DEVICE, List.of());

  /** What the qubits are to the fault. */
  public enum Kind {
    /** The one qubit. */
    QUBIT,
    /** What joins the two, the lower first. Each works well elsewhere. */
    COUPLER,
    /** Either the first qubit, or its coupler to the second. */
    QUBIT_OR_COUPLER,
    /** Measuring the second disturbs the first. */
    CROSSTALK,
    /** Each of several qubits. */
    QUBITS,
    /** Any of these qubits, or a coupler between them. */
    UNRESOLVED,
    /** Much of the device. No qubit is listed. */
    DEVICE;

    /** The word that JSON uses. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Cause {
    qubits = List.copyOf(qubits);
  }

  /** What one site tells without any other. A pool has no qubits. */
  public static Cause within(List<Integer> site) {
    return site.isEmpty()
        ? DEVICE
        : new Cause(site.size() == 1 ? Kind.QUBIT : Kind.UNRESOLVED, site);
  }

  /** Qubits that are each at fault. */
  public static Cause eachOf(List<Integer> qubits) {
    return qubits.size() > 1 ? new Cause(Kind.QUBITS, qubits) : within(qubits);
  }

  static Cause qubit(int qubit) {
    return new Cause(Kind.QUBIT, List.of(qubit));
  }

  static Cause coupler(List<Integer> pair) {
    return new Cause(Kind.COUPLER, pair.stream().sorted().toList());
  }

  /** Any one of these qubits, couplers and crosstalk pairs. */
  static Cause oneOf(Set<Cause> parts) {
    List<Cause> sorted = parts.stream().sorted(Comparator.comparing(Cause::kind)).toList();
    Cause first = sorted.get(0);
    if (sorted.size() == 1) {
      return first;
    }
    // The qubit comes first, and so stays first.
    List<Integer> qubits =
        sorted.stream().flatMap(part -> part.qubits.stream()).distinct().toList();
    return sorted.size() == 2
            && qubits.size() == 2
            && first.kind == Kind.QUBIT
            && sorted.get(1).kind == Kind.COUPLER
        ? new Cause(Kind.QUBIT_OR_COUPLER, qubits)
        : within(qubits.stream().sorted().toList());
  }

  /** Whether it leaves no choice between parts. */
  boolean isCertain() {
    return kind != Kind.QUBIT_OR_COUPLER && kind != Kind.UNRESOLVED;
  }

  /** The single parts that it blames. */
  Set<Cause> parts() {
    return switch (kind) {
      case QUBIT, COUPLER, CROSSTALK -> Set.of(this);
      case QUBITS -> qubits.stream().map(Cause::qubit).collect(toSet());
      case QUBIT_OR_COUPLER -> Set.of(qubit(qubits.get(0)), coupler(qubits));
      case UNRESOLVED, DEVICE -> Set.of();
    };
  }
}
