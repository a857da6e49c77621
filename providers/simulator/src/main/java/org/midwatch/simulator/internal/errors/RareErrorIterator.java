package org.midwatch.simulator.internal.errors;

/** The shots that a fault hits, found by skipping from one error to the next. */
public final class RareErrorIterator {
  private static final int MOST_DRAWN_AHEAD = 512;

  private final int shots;
  private final SplitMix64 random;
  private final int[] hitShots;
  private final long[] patterns;
  // The hazard to pass before each of the coming errors. It has no memory, so what one fault leaves
  // of the next waiting time carries over, and a fault that hits no shot uses no random number.
  private final double[] waits;
  private int next;
  private int count;

  public RareErrorIterator(int shots, SplitMix64 random) {
    this.shots = shots;
    this.random = random;
    hitShots = new int[shots];
    patterns = new long[shots];
    waits = new double[Math.min(shots, MOST_DRAWN_AHEAD)];
    next = waits.length;
  }

  /** Drops what was drawn ahead. */
  public void discardWaits() {
    next = waits.length;
  }

  /** Draws afresh, and says whether any shot was hit. */
  public boolean draw(ErrorTable errors) {
    count = 0;
    for (int shot = 0; shot < shots; ) {
      if (next == waits.length) {
        random.fillExponential(waits);
        next = 0;
      }
      shot = skipFrom(shot, errors.hazard());
    }
    errors.choose(patterns, count, random);
    return count > 0;
  }

  /** Goes on until the shots or the waiting times run out, and says which shot it has reached. */
  private int skipFrom(int firstShot, double hazard) {
    double meanGap = 1 / hazard;
    int shot = firstShot;
    int index = next;
    int found = count;
    while (index < waits.length && shot < shots) {
      long gap = (long) (waits[index] * meanGap);
      if (gap >= shots - shot) {
        waits[index] = Math.max(Double.MIN_NORMAL, waits[index] - (shots - shot) * hazard);
        shot = shots;
        break;
      }
      shot += (int) gap;
      hitShots[found++] = shot++;
      index++;
    }
    next = index;
    count = found;
    return shot;
  }

  /** Drops the errors of the shots whose bit is not set. */
  public void keepOnly(long[] kept) {
    for (int index = 0; index < count; index++) {
      patterns[index] &= -(kept[hitShots[index] >>> 6] >>> hitShots[index] & 1);
    }
  }

  /** Flips the row of a fault's target in the shots whose error includes that target. */
  public void flip(int target, long[] row) {
    for (int index = 0; index < count; index++) {
      int shot = hitShots[index];
      row[shot >>> 6] ^= (patterns[index] >>> target & 1) << shot;
    }
  }

  /** The same for two neighbouring targets, such as a qubit's X and Z, in little more time. */
  public void flipTwo(int target, long[] row, long[] nextRow) {
    for (int index = 0; index < count; index++) {
      int word = hitShots[index] >>> 6;
      long bit = 1L << hitShots[index];
      long pattern = patterns[index] >>> target;
      row[word] ^= bit & -(pattern & 1);
      nextRow[word] ^= bit & -(pattern >>> 1 & 1);
    }
  }

  /** How many shots the last draw hit. */
  public int count() {
    return count;
  }

  public int shot(int index) {
    return hitShots[index];
  }

  public long pattern(int index) {
    return patterns[index];
  }
}
