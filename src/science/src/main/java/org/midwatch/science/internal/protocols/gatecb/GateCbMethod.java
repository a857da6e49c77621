package org.midwatch.science.internal.protocols.gatecb;

/** A family of circuits. */
enum GateCbMethod {
  /** Each gate alone, repeated. */
  STANDARD,
  /** With one-qubit Cliffords between the gates, which reaches all that is learnable. */
  INTERLEAVED,
  /** The standard circuits, and the same with one round more. */
  INTERCEPT
}
