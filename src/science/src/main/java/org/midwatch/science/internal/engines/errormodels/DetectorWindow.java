package org.midwatch.science.internal.engines.errormodels;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;

/**
 * A few detectors, and how often each pattern of them fired. Their exact distribution under a model
 * is the Walsh-Hadamard transform of their mean parities.
 */
final class DetectorWindow {
  /** Covers the transform's rounding, and bounds the pull of a pattern that no model explains. */
  private static final double LEAST_CHANCE = 1e-12;

  private final int width;
  private final int[] edges;
  private final int[] masks;
  private final int[] patterns;
  private final int[] totals;
  private final int[][] countsByFold;

  DetectorWindow(List<Integer> detectors, ModelEdges model, ShotTable shots) {
    width = detectors.size();
    Map<Integer, Integer> masksByEdge = new TreeMap<>();
    for (int bit = 0; bit < width; bit++) {
      for (int edge : model.touching(detectors.get(bit))) {
        masksByEdge.merge(edge, 1 << bit, Integer::sum);
      }
    }
    edges = masksByEdge.keySet().stream().mapToInt(Integer::intValue).toArray();
    masks = masksByEdge.values().stream().mapToInt(Integer::intValue).toArray();
    int[][] counts = count(detectors, shots);
    int[] sums = new int[1 << width];
    for (int[] fold : counts) {
      Arrays.setAll(sums, pattern -> sums[pattern] + fold[pattern]);
    }
    patterns = IntStream.range(0, sums.length).filter(pattern -> sums[pattern] > 0).toArray();
    totals = Arrays.stream(patterns).map(pattern -> sums[pattern]).toArray();
    countsByFold =
        Arrays.stream(counts)
            .map(fold -> Arrays.stream(patterns).map(pattern -> fold[pattern]).toArray())
            .toArray(int[][]::new);
  }

  private static int[][] count(List<Integer> detectors, ShotTable shots) {
    int[][] counts = new int[Folds.COUNT][1 << detectors.size()];
    int[] patterns = new int[Long.SIZE];
    for (int word = 0; word < ShotTable.wordsFor(shots.shots()); word++) {
      Arrays.fill(patterns, 0);
      for (int bit = 0; bit < detectors.size(); bit++) {
        for (long rest = shots.word(detectors.get(bit), word); rest != 0; rest &= rest - 1) {
          patterns[Long.numberOfTrailingZeros(rest)] |= 1 << bit;
        }
      }
      int[] fold = counts[Folds.of(word * Long.SIZE)];
      for (int shot = Math.min(Long.SIZE, shots.shots() - word * Long.SIZE) - 1;
          shot >= 0;
          shot--) {
        fold[patterns[shot]]++;
      }
    }
    return counts;
  }

  /** How many edges have both ends here. */
  long wholeEdges() {
    return Arrays.stream(masks).filter(mask -> Integer.bitCount(mask) == 2).count();
  }

  /** The log likelihood of all folds but one. Adds its slope in each attenuation to the slopes. */
  double logLikelihood(double[] attenuations, int heldOut, double[] slopes) {
    double[] means = meanParities(attenuations);
    double[] chances = means.clone();
    transform(chances);
    double[] pulls = new double[means.length];
    double logLikelihood = 0;
    for (int index = 0; index < patterns.length; index++) {
      int count = totals[index] - (heldOut == Folds.NONE ? 0 : countsByFold[heldOut][index]);
      double chance = Math.max(0, chances[patterns[index]] / means.length) + LEAST_CHANCE;
      logLikelihood += count * Math.log(chance);
      pulls[patterns[index]] = count / (chance * means.length);
    }
    transform(pulls);
    for (int subset = 0; subset < pulls.length; subset++) {
      pulls[subset] *= means[subset];
    }
    transform(pulls);
    for (int index = 0; index < edges.length; index++) {
      slopes[edges[index]] += (pulls[masks[index]] - pulls[0]) / 2;
    }
    return logLikelihood;
  }

  /** For each subset, exp(-a) multiplied over the edges that have exactly one end in it. */
  private double[] meanParities(double[] attenuations) {
    double[] touching = new double[width];
    double[][] shared = new double[width][width];
    for (int index = 0; index < edges.length; index++) {
      int low = Integer.numberOfTrailingZeros(masks[index]);
      int high = Integer.numberOfTrailingZeros(Integer.highestOneBit(masks[index]));
      touching[low] += attenuations[edges[index]];
      if (high != low) {
        touching[high] += attenuations[edges[index]];
        shared[high][low] += attenuations[edges[index]];
      }
    }
    double[] means = new double[1 << width];
    means[0] = 1;
    for (int bit = 0; bit < width; bit++) {
      // The upper half first holds the factor by which this detector changes each subset's mean.
      int half = 1 << bit;
      means[half] = Math.exp(-touching[bit]);
      for (int other = 0; other < bit; other++) {
        double factor = shared[bit][other] == 0 ? 1 : Math.exp(2 * shared[bit][other]);
        for (int subset = 0; subset < 1 << other; subset++) {
          means[half + (1 << other) + subset] = means[half + subset] * factor;
        }
      }
      for (int subset = 0; subset < half; subset++) {
        means[half + subset] *= means[subset];
      }
    }
    return means;
  }

  /** The Walsh-Hadamard transform, in place, two bits at a time. */
  private static void transform(double[] values) {
    int stride = 1;
    for (; 4 * stride <= values.length; stride *= 4) {
      for (int start = 0; start < values.length; start += 4 * stride) {
        for (int i = start; i < start + stride; i++) {
          double lowSum = values[i] + values[i + stride];
          double lowDifference = values[i] - values[i + stride];
          double highSum = values[i + 2 * stride] + values[i + 3 * stride];
          double highDifference = values[i + 2 * stride] - values[i + 3 * stride];
          values[i] = lowSum + highSum;
          values[i + stride] = lowDifference + highDifference;
          values[i + 2 * stride] = lowSum - highSum;
          values[i + 3 * stride] = lowDifference - highDifference;
        }
      }
    }
    if (stride < values.length) {
      for (int i = 0; i < stride; i++) {
        double difference = values[i] - values[i + stride];
        values[i] += values[i + stride];
        values[i + stride] = difference;
      }
    }
  }
}
