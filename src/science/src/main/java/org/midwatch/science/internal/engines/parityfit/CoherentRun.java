package org.midwatch.science.internal.engines.parityfit;

import java.util.List;

/**
 * Rounds of one circuit in which the same small rotation would add up in amplitude, with signs that
 * the twirl draws.
 *
 * @param axis numbers the rotation, alike in all circuits
 * @param parities those that it lowers, by their place in the circuit's tally
 */
public record CoherentRun(int axis, int rounds, List<Integer> parities) {
  /** The ordered pairs of rounds that interfere. */
  int pairs() {
    return rounds * (rounds - 1);
  }
}
