package org.midwatch.simulator.internal.errors;

import java.util.Arrays;
import org.midwatch.internal.random.Seeds;

/**
 * SplitMix64, with a ziggurat for exponential draws. Written out, and on {@link StrictMath} alone,
 * so that a seed gives the same shots on every JDK and processor.
 */
public final class SplitMix64 {

  private static final int STRIPS = 256;
  // Marsaglia and Tsang, J. Stat. Softw. 5(8), 2000: where the tail starts, and a strip's area.
  private static final double TAIL = 7.69711747013105;
  private static final double AREA = 0.003949659822581557;
  private static final double[] WIDTHS = new double[STRIPS + 1];
  private static final double[] HEIGHTS = new double[STRIPS + 1];

  static {
    WIDTHS[0] = AREA * StrictMath.exp(TAIL);
    WIDTHS[1] = TAIL;
    for (int strip = 1; strip < STRIPS - 1; strip++) {
      WIDTHS[strip + 1] = -StrictMath.log(AREA / WIDTHS[strip] + StrictMath.exp(-WIDTHS[strip]));
    }
    Arrays.setAll(HEIGHTS, strip -> StrictMath.exp(-WIDTHS[strip]));
  }

  private long state;

  public SplitMix64(long seed) {
    state = seed;
  }

  public void restart(long seed) {
    state = seed;
  }

  public long bits() {
    state += Seeds.STEP;
    return Seeds.mix(state);
  }

  /** From 0 up to 1. */
  public double uniform() {
    return fraction(bits());
  }

  public void fillBits(long[] words, int count) {
    long counter = state;
    for (int index = 0; index < count; index++) {
      counter += Seeds.STEP;
      words[index] = Seeds.mix(counter);
    }
    state = counter;
  }

  /** Exponentially distributed, with mean 1. */
  void fillExponential(double[] draws) {
    for (int index = fillToEdge(draws, 0);
        index < draws.length;
        index = fillToEdge(draws, index + 1)) {
      draws[index] = atEdge(Seeds.mix(state));
    }
  }

  // All but one draw in fifty lie clear of the curve. A loop for them alone stays in registers.
  private int fillToEdge(double[] draws, int from) {
    long counter = state;
    int index = from;
    for (; index < draws.length; index++) {
      counter += Seeds.STEP;
      long bits = Seeds.mix(counter);
      int strip = (int) bits & (STRIPS - 1);
      double x = fraction(bits) * WIDTHS[strip];
      if (x >= WIDTHS[strip + 1]) {
        break;
      }
      draws[index] = x;
    }
    state = counter;
    return index;
  }

  private double atEdge(long first) {
    double offset = 0;
    for (long bits = first; ; bits = bits()) {
      int strip = (int) bits & (STRIPS - 1);
      double x = fraction(bits) * WIDTHS[strip];
      if (x < WIDTHS[strip + 1]) {
        return offset + x;
      }
      if (strip == 0) {
        offset += TAIL;
      } else if (HEIGHTS[strip] + fraction(bits()) * (HEIGHTS[strip + 1] - HEIGHTS[strip])
          < StrictMath.exp(-x)) {
        return offset + x;
      }
    }
  }

  private static double fraction(long bits) {
    return (double) (bits >>> 11) * 0x1p-53;
  }
}
