package org.midwatch.circuit.provider;

import org.midwatch.circuit.shots.ShotTable;

/** What came back for one program. */
public sealed interface Delivery {
  /** At least one shot, and perhaps fewer than were asked for. */
  record Shots(ShotTable table) implements Delivery {}

  /** No shots, and why. */
  record Missing(String reason) implements Delivery {}
}
