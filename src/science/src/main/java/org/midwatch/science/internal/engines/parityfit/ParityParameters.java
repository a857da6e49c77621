package org.midwatch.science.internal.engines.parityfit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.science.internal.engines.twirling.Parity;

/**
 * The unknowns of a fit: a log fidelity for each edge, then a log SPAM factor for each reference
 * and start pattern. The readout needs none, because the fit works in the gauge where it is
 * perfect.
 */
final class ParityParameters {
  private record Spam(int reference, int pattern) {}

  private final int edges;
  private final int labelMask;
  private final Map<Spam, Integer> spamIndex = new LinkedHashMap<>();

  ParityParameters(int edges, int edgesPerGadget, List<ParityTally> tallies) {
    this.edges = edges;
    labelMask = edgesPerGadget - 1;
    for (ParityTally tally : tallies) {
      for (Parity parity : tally.parities()) {
        // A parity that starts from no qubit meets no preparation error.
        if (parity.startPattern() != 0) {
          spamIndex.putIfAbsent(new Spam(tally.reference(), parity.startPattern()), count());
        }
      }
    }
  }

  int count() {
    return edges + spamIndex.size();
  }

  /** The edge whose label is the product of those of two edges of one gadget. */
  int product(int one, int other) {
    return one == other ? 0 : one ^ (other & labelMask);
  }

  boolean isTrivial(int parameter) {
    return parameter < edges && (parameter & labelMask) == 0;
  }

  Optional<Integer> spam(int reference, int pattern) {
    return Optional.ofNullable(spamIndex.get(new Spam(reference, pattern)));
  }

  /** The parameters whose sum is the logarithm of a parity's mean, each as often as it counts. */
  int[] terms(int reference, Parity parity) {
    int[] terms = new int[parity.edges().size() + 1];
    int count = 0;
    for (int edge : parity.edges()) {
      if (edge != 0) {
        terms[count++] = edge;
      }
    }
    Optional<Integer> spam = spam(reference, parity.startPattern());
    if (spam.isPresent()) {
      terms[count++] = spam.get();
    }
    return Arrays.copyOf(terms, count);
  }
}
