package org.midwatch.simulator;

import java.util.Arrays;

/**
 * SplitMix64, with a ziggurat for exponential draws. Written out, and on {@link StrictMath} alone,
 * so that a seed gives the same shots on every JDK and processor.
 */
final class Dice {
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

  Dice(long seed) {
    state = seed;
  }

  long bits() {
    state += 0x9e3779b97f4a7c15L;
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Exponentially distributed, with mean 1. */
  double exponential() {
    long bits = bits();
    int strip = (int) bits & (STRIPS - 1);
    double x = fraction(bits) * WIDTHS[strip];
    return x < WIDTHS[strip + 1] ? x : atEdge(strip, x);
  }

  private double atEdge(int strip, double x) {
    if (strip == 0) {
      return TAIL + exponential();
    }
    double y = HEIGHTS[strip] + fraction(bits()) * (HEIGHTS[strip + 1] - HEIGHTS[strip]);
    return y < StrictMath.exp(-x) ? x : exponential();
  }

  private static double fraction(long bits) {
    return (double) (bits >>> 11) * 0x1p-53;
  }
}
