package org.midwatch.science.internal.qirb;

import java.util.List;
import org.midwatch.circuit.shots.ShotTable;

/**
 * What one site's shots of one circuit are held against, with the counts of its layers' operations.
 *
 * @param negative whether the parity of the bits is odd when there is no error
 */
record Target(
    List<Integer> bits, boolean negative, int oneQubitGates, int cnots, int measurements) {
  /** The share of successes less that of failures. */
  double signal(ShotTable shots) {
    double mean = shots.mean(bits.stream().mapToInt(Integer::intValue).toArray());
    return negative ? -mean : mean;
  }
}
