package org.midwatch.simulator.internal.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.midwatch.simulator.SimulatorHarness;

class SplitMix64Test {
  @Test
  void theBitsAreSplitMix64s() {
    SplitMix64 random = new SplitMix64(0);
    assertThat(new long[] {random.bits(), random.bits(), random.bits()})
        .containsExactly(0xe220a8397b1dcdafL, 0x6e789e6aa1b965f4L, 0x06c45d188009454fL);
  }

  @Test
  void exponentialDrawsHaveTheRightShapeFromThePeakToTheTail() {
    double[] edges = {
      0, 0.001, 0.03, 0.07, 0.2, 0.5, 1, 2, 4, 6, 7, 7.7, 9, 11, Double.POSITIVE_INFINITY
    };
    int draws = 20_000_000;
    long[] counts = new long[edges.length];
    SplitMix64 random = new SplitMix64(1);
    double[] block = new double[500];
    for (int done = 0; done < draws; done += block.length) {
      random.fillExponential(block);
      for (double draw : block) {
        int found = Arrays.binarySearch(edges, draw);
        counts[found < 0 ? -found - 2 : found]++;
      }
    }
    for (int bin = 0; bin < edges.length - 1; bin++) {
      SimulatorHarness.assertCount(
          "from " + edges[bin],
          counts[bin],
          draws,
          Math.exp(-edges[bin]) - Math.exp(-edges[bin + 1]));
    }
  }

  @Property(tries = 30, seed = "1")
  void aTableGivesEachErrorItsShare(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
    Random random = new Random(seed);
    Map<Long, Double> errors = new HashMap<>();
    LongStream.rangeClosed(1, size)
        .forEach(pattern -> errors.put(pattern, Math.pow(0.01, random.nextDouble()) / size));
    double total = errors.values().stream().mapToDouble(Double::doubleValue).sum();
    ErrorTable table = ErrorTable.of(errors);
    SplitMix64 generator = new SplitMix64(seed);
    int draws = 200_000;
    long[] counts = new long[size + 1];
    long[] chosen = new long[draws];
    table.choose(chosen, draws, generator);
    for (long pattern : chosen) {
      counts[(int) pattern]++;
    }
    errors.forEach(
        (pattern, chance) ->
            SimulatorHarness.assertCount(
                "error " + pattern, counts[pattern.intValue()], draws, chance / total));
  }
}
