package org.midwatch.internal.cause;

import java.util.List;
import java.util.Locale;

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
}
