package org.midwatch.internal.drift;

import java.util.List;

/**
 * A change that is significant enough for an alert.
 *
 * @param onset the night on which it seems to have begun
 * @param moves of one site's metrics or, for a device, of one metric on many sites; the one that
 *     matters most is first
 * @param level the site's leading rate when the shift was last reported
 * @param passes for a limit, the readings in a row that have kept to it
 */
public record Shift(
    int id,
    Kind kind,
    Direction direction,
    int onset,
    List<MetricChange> moves,
    double level,
    int passes) {
  /** How it was found. */
  public enum Kind {
    STEP,
    TREND,
    LIMIT,
    DEVICE
  }

  /** Which way it went. */
  public enum Direction {
    WORSE,
    BETTER;

    int sign() {
      return this == WORSE ? 1 : -1;
    }
  }

  public MetricChange lead() {
    return moves.get(0);
  }

  Shift with(List<MetricChange> newMoves, double newLevel, int newPasses) {
    return new Shift(id, kind, direction, onset, newMoves, newLevel, newPasses);
  }
}
