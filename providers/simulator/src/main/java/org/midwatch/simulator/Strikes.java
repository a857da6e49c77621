package org.midwatch.simulator;

/** The shots that a fault strikes, found by skipping from one error to the next. */
final class Strikes {
  private static final int MOST_DRAWN_AHEAD = 512;

  private final int shots;
  private final Dice dice;
  private final int[] struck;
  private final long[] patterns;
  // The hazard to pass before each of the coming errors. It has no memory, so what one fault leaves
  // of the next reprieve carries over, and a fault that strikes no shot uses no random number.
  private final double[] reprieves;
  private int next;
  private int count;

  Strikes(int shots, Dice dice) {
    this.shots = shots;
    this.dice = dice;
    struck = new int[shots];
    patterns = new long[shots];
    reprieves = new double[Math.min(shots, MOST_DRAWN_AHEAD)];
    next = reprieves.length;
  }

  /** Drops what was drawn ahead. */
  void forget() {
    next = reprieves.length;
  }

  /** Draws afresh, and says whether any shot was struck. */
  boolean draw(ErrorTable errors) {
    count = 0;
    for (int shot = 0; shot < shots; ) {
      if (next == reprieves.length) {
        dice.fillExponential(reprieves);
        next = 0;
      }
      shot = skipFrom(shot, errors.hazard());
    }
    errors.choose(patterns, count, dice);
    return count > 0;
  }

  /** Goes on until the shots or the reprieves run out, and says which shot it has reached. */
  private int skipFrom(int firstShot, double hazard) {
    double meanGap = 1 / hazard;
    int shot = firstShot;
    int index = next;
    int found = count;
    while (index < reprieves.length && shot < shots) {
      long gap = (long) (reprieves[index] * meanGap);
      if (gap >= shots - shot) {
        reprieves[index] = Math.max(Double.MIN_NORMAL, reprieves[index] - (shots - shot) * hazard);
        shot = shots;
        break;
      }
      shot += (int) gap;
      struck[found++] = shot++;
      index++;
    }
    next = index;
    count = found;
    return shot;
  }

  /** Spares the shots whose bit is not set. */
  void keepOnly(long[] kept) {
    for (int index = 0; index < count; index++) {
      patterns[index] &= -(kept[struck[index] >>> 6] >>> struck[index] & 1);
    }
  }

  /** Flips the row of a fault's target in the shots whose error includes that target. */
  void flip(int target, long[] row) {
    for (int index = 0; index < count; index++) {
      int shot = struck[index];
      row[shot >>> 6] ^= (patterns[index] >>> target & 1) << shot;
    }
  }

  /** The same for two neighbouring targets, such as a qubit's X and Z, in little more time. */
  void flipTwo(int target, long[] row, long[] nextRow) {
    for (int index = 0; index < count; index++) {
      int word = struck[index] >>> 6;
      long bit = 1L << struck[index];
      long pattern = patterns[index] >>> target;
      row[word] ^= bit & -(pattern & 1);
      nextRow[word] ^= bit & -(pattern >>> 1 & 1);
    }
  }

  /** How many shots the last draw struck. */
  int count() {
    return count;
  }

  int shot(int strike) {
    return struck[strike];
  }

  long pattern(int strike) {
    return patterns[strike];
  }
}
