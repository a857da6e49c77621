package org.midwatch.circuit.provider;

import org.midwatch.circuit.shots.ShotTable;

/** What came back for one program. */
public sealed interface Delivery {
  /** At least one shot, and perhaps fewer than were asked for. */
  record Shots(ShotTable table) implements Delivery {}

  /** No shots, for good, and why. */
  record Missing(String reason) implements Delivery {}

  /**
   * Shots that the vendor may hold, but that cannot be had or read now. The run waits for them.
   *
   * @param damaged whether they came and could not be read. A run gives up a few such circuits.
   */
  record Held(String reason, boolean damaged) implements Delivery {
    /** Shots that have not come. */
    public Held(String reason) {
      this(reason, false);
    }
  }
}
