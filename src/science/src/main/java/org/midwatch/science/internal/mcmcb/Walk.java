package org.midwatch.science.internal.mcmcb;

import java.util.Collections;
import java.util.List;
import org.midwatch.science.learnability.Chain;

/**
 * One lap through the graph, and the circuits that repeat it.
 *
 * @param circuits the numbers of its sequences, the first of which has depth 0
 */
record Walk(String label, Chain lap, boolean open, List<Integer> circuits) {
  static List<Integer> repeated(List<Integer> lap, int laps) {
    return Collections.nCopies(laps, lap).stream().flatMap(List::stream).toList();
  }
}
