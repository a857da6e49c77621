package org.midwatch.science.internal.engines.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Shares shots equally among twirled instances of some sequences. Instance i belongs to sequence i
 * modulo their number.
 */
public record ShotShares(long shots, int instances) {
  /** Fewer instances say too little about the scatter between them. */
  public static final int FEWEST_TWIRLS = 8;

  private static final int USUAL_TWIRLS = 100;
  private static final int FEWEST_USUAL_TWIRLS = 20;
  private static final int USUAL_INSTANCES = 2400;

  public static ShotShares of(
      long shots, int sequences, OptionalInt twirls, int mostShotsPerCircuit) {
    long instances =
        twirls.isPresent()
            ? (long) sequences * twirls.getAsInt()
            : shots / roundShots(shots, sequences);
    return new ShotShares(
        shots, Math.toIntExact(Math.max(instances, fewestCopies(shots, 1, mostShotsPerCircuit))));
  }

  /**
   * About the wanted number of instances, and if possible one that divides the shots, because some
   * vendors need a job for each distinct number of shots.
   */
  public static int nearDivisor(long shots, long wanted, long fewest) {
    return Math.toIntExact(
        LongStream.rangeClosed(Math.max(fewest, wanted * 3 / 4), wanted * 4 / 3)
            .filter(count -> shots % count == 0)
            .boxed()
            .min(Comparator.comparingLong(count -> Math.abs(count - wanted)))
            .orElse(wanted));
  }

  /** How many times some circuits must each run, for no run to take more than the most shots. */
  public static long fewestCopies(long shots, long circuits, int mostShotsPerCircuit) {
    long mostPerCopy = circuits * mostShotsPerCircuit;
    return (shots + mostPerCopy - 1) / mostPerCopy;
  }

  /** The fewest for each, and then one at a time to whichever is furthest below its share. */
  public static int[] apportion(double[] shares, int total, int fewest) {
    int[] counts = new int[shares.length];
    Arrays.fill(counts, fewest);
    PriorityQueue<Integer> furthestBelow =
        new PriorityQueue<>(
            Comparator.comparingDouble((Integer index) -> (counts[index] + 0.5) / shares[index])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, counts.length).forEach(furthestBelow::add);
    for (int given = fewest * counts.length; given < total; given++) {
      int index = furthestBelow.remove();
      counts[index]++;
      furthestBelow.add(index);
    }
    return counts;
  }

  public int shotsOf(int instance) {
    return (int) (shots / instances) + (instance < shots % instances ? 1 : 0);
  }

  // A round number tends to divide the total, and some vendors need a job for each distinct count.
  private static long roundShots(long shots, int sequences) {
    int twirls = Math.max(FEWEST_USUAL_TWIRLS, Math.min(USUAL_TWIRLS, USUAL_INSTANCES / sequences));
    double wanted = (double) shots / sequences / twirls;
    return LongStream.iterate(1, power -> power <= shots, power -> power * 10)
        .flatMap(power -> LongStream.of(power, 2 * power, 5 * power))
        .boxed()
        .min(Comparator.comparingDouble(round -> Math.abs(Math.log(round / wanted))))
        .orElseThrow();
  }
}
