package org.midwatch.internal.random;

/**
 * Derives independent seeds from one, so that no result depends on the order or thread of the work.
 */
public final class Seeds {
  /** SplitMix64's increment. */
  public static final long STEP = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  public static long derive(long seed, long... path) {
    long state = mix(seed + STEP);
    for (long step : path) {
      state = mix((state ^ mix(step + 1 + STEP)) + STEP);
    }
    return state;
  }

  /** SplitMix64's finaliser. Written out because a JDK may change its own generators. */
  public static long mix(long counter) {
    long z = counter;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
