package org.midwatch.science.internal.protocols.syndromes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.result.Finding;

/** How often detectors fire, alone and in pairs. */
final class DetectorStatistics {
  private static final int MAX_BLOCKS = 64;

  private final ShotTable shots;
  // A block is a whole number of words, and the last takes any word that is not full.
  private final int[] firstWords;
  private final double[] shares;
  private final List<BlockJackknife> rates;

  DetectorStatistics(ShotTable shots) {
    this.shots = shots;
    int fullWords = shots.shots() / Long.SIZE;
    int blocks = Math.min(MAX_BLOCKS, fullWords);
    firstWords = new int[blocks + 1];
    Arrays.setAll(firstWords, block -> (int) ((long) block * fullWords / blocks));
    firstWords[blocks] = ShotTable.wordsFor(shots.shots());
    shares = new double[blocks];
    Arrays.setAll(
        shares,
        block ->
            (double) (shotsBefore(firstWords[block + 1]) - shotsBefore(firstWords[block]))
                / shots.shots());
    rates =
        IntStream.range(0, shots.bits())
            .mapToObj(detector -> together(detector, detector))
            .toList();
  }

  int shots() {
    return shots.shots();
  }

  double rate(int detector) {
    return rates.get(detector).whole();
  }

  /** The share of these detectors that fire; empty if there are none. */
  Optional<Finding.Estimate> rate(List<Integer> detectors) {
    return BlockJackknife.average(detectors.stream().map(rates::get).toList())
        .map(mean -> mean.estimate(1.0 / shots() / detectors.size()));
  }

  /** The chance of an event that flips both, averaged over pairs. */
  Optional<Finding.Estimate> correlation(List<Check.Pair> pairs) {
    return meanChance(
            pairs,
            pair ->
                together(pair.first(), pair.second())
                    .with(product(pair, rate -> rate), (both, byChance) -> both - byChance))
        .map(mean -> mean.estimate(leastError(pairs)));
  }

  /**
   * The same from the covariance within each 64 consecutive shots, to which a slower drift adds
   * nothing.
   */
  Optional<BlockJackknife> localCorrelation(List<Check.Pair> pairs) {
    return meanChance(pairs, this::localCovariance);
  }

  /**
   * The error of a mean correlation between detectors that are independent, and at least one count.
   */
  double leastError(List<Check.Pair> pairs) {
    double expected =
        pairs.stream().mapToDouble(pair -> rate(pair.first()) * rate(pair.second())).sum()
            * shots();
    return Math.sqrt(1 + expected) / shots() / pairs.size();
  }

  /** Pairs with too little signal to solve for are left out. */
  private Optional<BlockJackknife> meanChance(
      List<Check.Pair> pairs, Function<Check.Pair, BlockJackknife> covariance) {
    return BlockJackknife.average(
        pairs.parallelStream()
            .map(
                pair ->
                    covariance
                        .apply(pair)
                        .with(
                            product(pair, rate -> 1 - 2 * rate),
                            (shared, signs) -> 0.5 - 0.5 / Math.sqrt(1 + 4 * shared / signs)))
            .filter(BlockJackknife::isFinite)
            .toList());
  }

  private BlockJackknife product(Check.Pair pair, DoubleUnaryOperator ofRate) {
    return rates
        .get(pair.first())
        .with(
            rates.get(pair.second()),
            (one, other) -> ofRate.applyAsDouble(one) * ofRate.applyAsDouble(other));
  }

  private BlockJackknife together(int first, int second) {
    double[] sums = new double[shares.length];
    for (int block = 0; block < sums.length; block++) {
      int both = 0;
      for (int word = firstWords[block]; word < firstWords[block + 1]; word++) {
        both += Long.bitCount(shots.word(first, word) & shots.word(second, word));
      }
      sums[block] = both;
    }
    return BlockJackknife.mean(sums, shares, shots());
  }

  private BlockJackknife localCovariance(Check.Pair pair) {
    double[] sums = new double[shares.length];
    for (int block = 0; block < sums.length; block++) {
      for (int word = firstWords[block]; word < firstWords[block + 1]; word++) {
        int size = shotsBefore(word + 1) - shotsBefore(word);
        long first = shots.word(pair.first(), word);
        long second = shots.word(pair.second(), word);
        int excess =
            size * Long.bitCount(first & second) - Long.bitCount(first) * Long.bitCount(second);
        sums[block] += excess / Math.max(1.0, size - 1);
      }
    }
    return BlockJackknife.mean(sums, shares, shots());
  }

  private int shotsBefore(int word) {
    return (int) Math.min(shots.shots(), (long) word * Long.SIZE);
  }
}
