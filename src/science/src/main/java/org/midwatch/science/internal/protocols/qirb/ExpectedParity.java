package org.midwatch.science.internal.protocols.qirb;

import java.util.List;
import org.midwatch.circuit.shots.ShotTable;

/**
 * What one site's shots of one circuit are compared with, with the counts of its layers'
 * operations.
 *
 * @param factors the tracked Pauli's parity; several if it is read in parts that no CNOT joins
 */
record ExpectedParity(List<Factor> factors, int oneQubitGates, int cnots, int measurements) {
  /** Bits whose parity, when there is no error, is odd if {@code negative} and otherwise even. */
  record Factor(List<Integer> bits, boolean negative) {}

  /** The share of successes less that of failures, with a shot noise that is never quite 0. */
  record Reading(double signal, double variance) {}

  Reading read(List<ShotTable> tables) {
    double shots = tables.stream().mapToInt(ShotTable::shots).sum();
    double signal = 1;
    double meanSquare = 1;
    for (Factor factor : factors) {
      int[] bits = factor.bits().stream().mapToInt(Integer::intValue).toArray();
      double mean = 1 - 2 / shots * tables.stream().mapToInt(table -> table.countOdd(bits)).sum();
      signal *= factor.negative() ? -mean : mean;
      meanSquare *= mean * mean + (1 - mean * mean + 1 / shots) / shots;
    }
    return new Reading(signal, meanSquare - signal * signal);
  }
}
