package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Distinct sets of detectors, each with the sets that contain it and the parities of its subsets.
 */
final class EventLattice {
  /** An event of weight w needs 2^w - 1 parities. */
  private static final int HIGHEST_WEIGHT = 8;

  private final List<List<Integer>> sets;
  private final Map<List<Integer>, Integer> indices = new HashMap<>();
  private final int[][] supersets;
  private final int[][] subsetParities;
  private final ParityCounts counts;

  /** Orders the sets from the heaviest down, so that each comes after all that contain it. */
  EventLattice(Collection<List<Integer>> distinctSets, ShotTable shots) {
    sets = distinctSets.stream().sorted(Comparator.comparingInt(set -> -set.size())).toList();
    supersets = new int[sets.size()][];
    subsetParities = new int[sets.size()][];
    Map<Integer, List<Integer>> earlierByDetector = new HashMap<>();
    Map<List<Integer>, Integer> parities = new LinkedHashMap<>();
    for (int index = 0; index < sets.size(); index++) {
      List<Integer> set = sets.get(index);
      indices.put(set, index);
      supersets[index] =
          earlierByDetector.getOrDefault(set.get(0), List.of()).stream()
              .filter(
                  other -> sets.get(other).size() > set.size() && sets.get(other).containsAll(set))
              .mapToInt(Integer::intValue)
              .toArray();
      for (int detector : set) {
        earlierByDetector.computeIfAbsent(detector, unused -> new ArrayList<>()).add(index);
      }
      subsetParities[index] =
          IntStream.range(1, set.size() > HIGHEST_WEIGHT ? 1 : 1 << set.size())
              .map(mask -> parities.computeIfAbsent(subset(set, mask), unused -> parities.size()))
              .toArray();
    }
    counts = new ParityCounts(shots, List.copyOf(parities.keySet()));
  }

  private static List<Integer> subset(List<Integer> set, int mask) {
    List<Integer> subset = new ArrayList<>(Integer.bitCount(mask));
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      subset.add(set.get(Integer.numberOfTrailingZeros(rest)));
    }
    return subset;
  }

  int size() {
    return sets.size();
  }

  int blocks() {
    return counts.blocks();
  }

  List<Integer> detectors(int index) {
    return sets.get(index);
  }

  /** Returns -1 for a set that is not here. */
  int indexOf(List<Integer> set) {
    return indices.getOrDefault(set, -1);
  }

  int[] supersets(int index) {
    return supersets[index];
  }

  /**
   * For each set S, the summed attenuation of all events that contain it: 2^(1-|S|) times the sum
   * over its non-empty subsets T of (-1)^|T| ln m(T), where m is the mean parity in these blocks.
   * It is empty if S is too heavy, or if some m is not clearly positive.
   */
  List<Optional<BlockEstimate>> totals(int[] blocks) {
    double shots = Arrays.stream(blocks).map(counts::shots).sum();
    List<Optional<BlockEstimate>> logMeans =
        IntStream.range(0, counts.sets()).mapToObj(set -> logMean(set, blocks, shots)).toList();
    return Arrays.stream(subsetParities)
        .map(subsets -> total(subsets, logMeans, blocks.length))
        .toList();
  }

  private static Optional<BlockEstimate> total(
      int[] subsets, List<Optional<BlockEstimate>> logMeans, int blocks) {
    BlockEstimate total = BlockEstimate.exact(0, blocks);
    for (int mask = 1; mask <= subsets.length; mask++) {
      Optional<BlockEstimate> logMean = logMeans.get(subsets[mask - 1]);
      if (logMean.isEmpty()) {
        return Optional.empty();
      }
      double sign = Integer.bitCount(mask) % 2 == 0 ? 1 : -1;
      total = total.plus(2 * sign / (subsets.length + 1), logMean.get());
    }
    return subsets.length == 0 ? Optional.empty() : Optional.of(total);
  }

  private Optional<BlockEstimate> logMean(int set, int[] blocks, double shots) {
    double odd = 0;
    for (int block : blocks) {
      odd += counts.odd(set, block);
    }
    double mean = 1 - 2 * odd / shots;
    if (!isClearlyPositive(mean, shots)) {
      return Optional.empty();
    }
    double[] shares = new double[blocks.length];
    for (int i = 0; i < blocks.length; i++) {
      double excess = counts.odd(set, blocks[i]) - odd * counts.shots(blocks[i]) / shots;
      shares[i] = -2 * excess / (shots * mean);
    }
    // The logarithm of a noisy mean is low by half of its relative variance.
    double bias = (1 - mean * mean) / (2 * shots * mean * mean);
    return Optional.of(new BlockEstimate(Math.log(mean) + bias, shares));
  }

  /** Four standard errors, since a code has thousands of detectors. */
  static boolean isClearlyPositive(double meanParity, double shots) {
    return meanParity * Math.sqrt(shots) > 4;
  }
}
