package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;
import org.midwatch.circuit.pauli.Pauli;

/**
 * The few circuits that twirled ones cannot replace. A twirl hides the sign of a turn, and an even
 * depth hides that of a fidelity. Stored runs rely on the order and the depths.
 */
enum ProbeSetting {
  X(1, Pauli.X, false),
  Y(1, Pauli.Y, false),
  Z(1, Pauli.Z, false),
  QUADRATURE(1, Pauli.Y, true),
  DEEP_IN_PHASE(8, Pauli.X, true),
  DEEP_QUADRATURE(8, Pauli.Y, true);

  static final List<ProbeSetting> ALL = List.of(values());

  final int depth;

  /** The Pauli that is read. */
  final Pauli basis;

  /** Whether spectators start along X and are only ever turned about Z, so that phases add up. */
  final boolean ramsey;

  ProbeSetting(int depth, Pauli basis, boolean ramsey) {
    this.depth = depth;
    this.basis = basis;
    this.ramsey = ramsey;
  }
}
