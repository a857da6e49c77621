package org.midwatch.science.internal.gatecb;

/** A family of circuits. */
enum Method {
  /** Each gate alone, repeated. */
  STANDARD,
  /** With one-qubit Cliffords between the gates, which reaches all that is learnable. */
  INTERLEAVED,
  /** The standard circuits, and the same with one round more. */
  INTERCEPT
}
