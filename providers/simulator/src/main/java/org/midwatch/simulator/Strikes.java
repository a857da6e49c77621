package org.midwatch.simulator;

/** The shots that a fault strikes, found by skipping from one error to the next. */
final class Strikes {
  private final Dice dice;
  private final int[] struck;
  private final long[] patterns;
  private int count;
  // The hazard still to pass before the next error. It has no memory, so it carries over from one
  // fault to the next, and a fault that strikes no shot draws no random number.
  private double reprieve;

  Strikes(int shots, Dice dice) {
    this.dice = dice;
    struck = new int[shots];
    patterns = new long[shots];
    reprieve = dice.exponential();
  }

  /** Draws afresh, and says whether any shot was struck. */
  boolean draw(ErrorTable errors) {
    int shots = struck.length;
    double hazard = errors.hazard();
    double meanGap = 1 / hazard;
    double left = reprieve;
    int found = 0;
    for (int shot = 0; shot < shots; shot++) {
      double gap = left * meanGap;
      if (gap >= shots - shot) {
        left = Math.max(Double.MIN_NORMAL, left - (shots - shot) * hazard);
        break;
      }
      shot += (int) gap;
      struck[found] = shot;
      patterns[found++] = errors.pattern(dice);
      left = dice.exponential();
    }
    reprieve = left;
    count = found;
    return found > 0;
  }

  /** Spares the shots whose bit is not set. */
  void keepOnly(long[] shots) {
    for (int index = 0; index < count; index++) {
      patterns[index] &= -(shots[struck[index] >>> 6] >>> struck[index] & 1);
    }
  }

  /** Flips the row of a fault's target in the shots whose error includes that target. */
  void flip(int target, long[] row) {
    for (int index = 0; index < count; index++) {
      int shot = struck[index];
      row[shot >>> 6] ^= (patterns[index] >>> target & 1) << shot;
    }
  }

  /** The error in the earliest shot that was struck. */
  long firstPattern() {
    return patterns[0];
  }
}
