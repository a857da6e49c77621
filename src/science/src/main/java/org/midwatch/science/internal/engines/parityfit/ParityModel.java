package org.midwatch.science.internal.engines.parityfit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.midwatch.science.internal.engines.twirling.Parity;

/** The means and covariance of one circuit's parities, as functions of the log parameters. */
final class ParityModel {
  private final ParityParameters parameters;
  private final int reference;
  private final int[] starts;
  private final int[][] edges;
  // The rounds, from the first up to but not including the second, in which each meets noise.
  private final int[] firstRound;
  private final int[] endRound;
  private final int[][] terms;

  ParityModel(ParityParameters parameters, int reference, List<Parity> parities) {
    this.parameters = parameters;
    this.reference = reference;
    starts = parities.stream().mapToInt(Parity::startPattern).toArray();
    edges = parities.stream().map(ParityModel::edgesOf).toArray(int[][]::new);
    firstRound = parities.stream().mapToInt(Parity::firstRound).toArray();
    endRound = parities.stream().mapToInt(Parity::endRound).toArray();
    terms =
        parities.stream().map(parity -> parameters.terms(reference, parity)).toArray(int[][]::new);
  }

  /** The parameters whose sum is the logarithm of a parity's mean, each as often as it counts. */
  int[] terms(int parity) {
    return terms[parity];
  }

  /** The parameters that any of these parities depends on, in rising order. */
  int[] termsOfAny(int[] parities) {
    BitSet any = new BitSet();
    for (int parity : parities) {
      for (int term : terms[parity]) {
        any.set(term);
      }
    }
    int[] found = new int[any.cardinality()];
    for (int index = 0, term = -1; index < found.length; index++) {
      term = any.nextSetBit(term + 1);
      found[index] = term;
    }
    return found;
  }

  double mean(int parity, double[] values) {
    double logarithm = 0;
    for (int term : terms[parity]) {
      logarithm += values[term];
    }
    return Math.exp(logarithm);
  }

  /**
   * For one shot. E[uv] is the mean of the parity u XOR v, so only shared rounds correlate them.
   */
  DMatrixRMaj covariance(int[] used, double[] values) {
    double[] means = new double[used.length];
    Arrays.setAll(means, row -> mean(used[row], values));
    DMatrixRMaj covariance = new DMatrixRMaj(used.length, used.length);
    for (int row = 0; row < used.length; row++) {
      for (int column = 0; column <= row; column++) {
        double excess = logExcess(used[row], used[column], values);
        double entry = excess == 0 ? 0 : means[row] * means[column] * (Math.exp(excess) - 1);
        covariance.unsafe_set(row, column, entry);
        covariance.unsafe_set(column, row, entry);
      }
    }
    return covariance;
  }

  private double logExcess(int one, int other, double[] values) {
    double excess =
        starts[one] == 0 || starts[other] == 0
            ? 0
            : spam(starts[one] ^ starts[other], values)
                - spam(starts[one], values)
                - spam(starts[other], values);
    int[] these = edges[one];
    int[] those = edges[other];
    for (int round = Math.max(firstRound[one], firstRound[other]),
            end = Math.min(endRound[one], endRound[other]);
        round < end;
        round++) {
      excess +=
          values[parameters.product(these[round], those[round])]
              - values[these[round]]
              - values[those[round]];
    }
    return excess;
  }

  private double spam(int pattern, double[] values) {
    return parameters.spam(reference, pattern).map(index -> values[index]).orElse(0.0);
  }

  private static int[] edgesOf(Parity parity) {
    int[] edges = new int[parity.edges().size()];
    Arrays.setAll(edges, parity.edges()::get);
    return edges;
  }
}
