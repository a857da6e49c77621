package org.midwatch.internal.random;

/**
 * Derives independent seeds from one, so that no result depends on the order or thread of the work.
 */
public final class Seeds {
  private Seeds() {}

  public static long derive(long seed, long... path) {
    long state = mix(seed);
    for (long step : path) {
      state = mix(state ^ mix(step + 1));
    }
    return state;
  }

  // SplitMix64's finaliser. Written out because a JDK may change its own generators.
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
