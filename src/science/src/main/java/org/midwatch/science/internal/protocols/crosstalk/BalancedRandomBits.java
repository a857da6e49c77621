package org.midwatch.science.internal.protocols.crosstalk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Which sources one probe's circuits measure. The circuits are too few for independent draws, so
 * each source is measured in exactly half, and agrees in half with each source that shares a
 * spectator.
 */
final class BalancedRandomBits {
  static final int CIRCUITS = 8;

  // No more than seven such patterns exist, so with more neighbours the last try is kept.
  private static final int MOST_TRIES = 200;

  /** Bit i of each is for circuit i. */
  record Assignment(int measured, int startsInOne) {}

  private BalancedRandomBits() {}

  /** For each source in turn. */
  static List<Assignment> draw(List<CrosstalkBlueprint.Source> group, Random random) {
    List<Assignment> assignments = new ArrayList<>();
    Map<Integer, List<Integer>> bySpectator = new HashMap<>();
    for (CrosstalkBlueprint.Source source : group) {
      List<Integer> others = new ArrayList<>();
      source
          .spectators()
          .forEach(qubit -> others.addAll(bySpectator.getOrDefault(qubit, List.of())));
      int measured = unrelatedTo(others, random);
      for (int spectator : source.spectators()) {
        bySpectator.computeIfAbsent(spectator, unused -> new ArrayList<>()).add(measured);
      }
      assignments.add(new Assignment(measured, unrelatedTo(List.of(measured), random)));
    }
    return assignments;
  }

  private static int unrelatedTo(List<Integer> others, Random random) {
    for (int tries = 1; ; tries++) {
      int pattern = half(random);
      if (tries == MOST_TRIES
          || others.stream().allMatch(other -> Integer.bitCount(other ^ pattern) == CIRCUITS / 2)) {
        return pattern;
      }
    }
  }

  private static int half(Random random) {
    int pattern = 0;
    while (Integer.bitCount(pattern) < CIRCUITS / 2) {
      pattern |= 1 << random.nextInt(CIRCUITS);
    }
    return pattern;
  }
}
