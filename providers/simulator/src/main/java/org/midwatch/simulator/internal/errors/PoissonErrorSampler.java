package org.midwatch.simulator.internal.errors;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A flip or a depolarisation, for many shots at once. A Poisson number of hits land on random
 * shots, and each flips the targets or gives them a uniformly random Pauli. Hits on one shot
 * multiply, which the mean allows for, so this is exact; and no hit has to wait for the one before
 * it.
 */
public final class PoissonErrorSampler {
  /** Below this, skipping from error to error is as quick. */
  public static final int FEWEST_SHOTS = 1 << 10;

  /** Above this probability, too many hits would be spent on undoing each other. */
  static final double HIGHEST_PROBABILITY = 0.25;

  // Counts whose weight is below this share of the likeliest one's are left out.
  private static final double NEGLIGIBLE = 1e-18;

  private final int qubits;
  private final int shots;
  // The count plus one, since a table has no entry for 0.
  private final ErrorTable counts;

  /** For a flip, the number of qubits is 0. The shots are a power of two. */
  PoissonErrorSampler(int qubits, double probability, int shots) {
    this.qubits = qubits;
    this.shots = shots;
    double paulis = 1 << (2 * qubits);
    double hitsPerShot =
        qubits == 0
            ? -StrictMath.log1p(-2 * probability) / 2
            : -StrictMath.log1p(-probability * paulis / (paulis - 1));
    counts = poisson(hitsPerShot * shots);
  }

  int shots() {
    return shots;
  }

  public int count(SplitMix64 random) {
    return (int) counts.pattern(random.bits()) - 1;
  }

  /** Each random word is a hit: its lowest bits choose the shot, and its highest the Pauli. */
  public void apply(long[] hits, int from, int to, int[] targets, IntFunction<long[]> rows) {
    if (qubits == 0) {
      for (int target : targets) {
        flip(hits, from, to, rows.apply(target));
      }
    } else if (qubits == 1) {
      depolarise(hits, from, to, rows.apply(targets[0]), rows.apply(targets[1]));
    } else {
      depolarise(
          hits,
          from,
          to,
          rows.apply(targets[0]),
          rows.apply(targets[1]),
          rows.apply(targets[2]),
          rows.apply(targets[3]));
    }
  }

  private static void flip(long[] hits, int from, int to, long[] row) {
    for (int index = from; index < to; index++) {
      long hit = hits[index];
      row[(int) hit >>> 6 & (row.length - 1)] ^= 1L << hit;
    }
  }

  private static void depolarise(long[] hits, int from, int to, long[] x, long[] z) {
    for (int index = from; index < to; index++) {
      long hit = hits[index];
      int word = (int) hit >>> 6 & (x.length - 1);
      long shot = 1L << hit;
      x[word] ^= shot & hit >> 63;
      z[word] ^= shot & hit << 1 >> 63;
    }
  }

  private static void depolarise(
      long[] hits, int from, int to, long[] x, long[] z, long[] otherX, long[] otherZ) {
    for (int index = from; index < to; index++) {
      long hit = hits[index];
      int word = (int) hit >>> 6 & (x.length - 1);
      long shot = 1L << hit;
      x[word] ^= shot & hit >> 63;
      z[word] ^= shot & hit << 1 >> 63;
      otherX[word] ^= shot & hit << 2 >> 63;
      otherZ[word] ^= shot & hit << 3 >> 63;
    }
  }

  private static ErrorTable poisson(double mean) {
    Map<Long, Double> weights = new HashMap<>();
    long likeliest = (long) mean;
    double weight = 1;
    for (long count = likeliest; weight > NEGLIGIBLE; weight *= mean / (double) ++count) {
      weights.put(count + 1, weight);
    }
    weight = 1;
    for (long count = likeliest; weight > NEGLIGIBLE; weight *= (double) count-- / mean) {
      weights.put(count + 1, weight);
    }
    return ErrorTable.of(weights);
  }
}
