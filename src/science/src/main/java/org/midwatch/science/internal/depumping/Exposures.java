package org.midwatch.science.internal.depumping;

import java.util.List;

/**
 * The circuits of an experiment: copies of each depth for each turn. It is the stored blueprint, so
 * its names are part of the store's format.
 *
 * @param turns the ions that are measured in each, while all others are bright
 * @param copies more than 1 only if a device limits the shots of one circuit
 */
record Exposures(List<List<Integer>> turns, List<Integer> depths, int copies) {
  int circuits() {
    return turns.size() * depths.size() * copies;
  }

  List<Integer> measuredIn(int circuit) {
    return turns.get(circuit / copies / depths.size());
  }

  int depthOf(int circuit) {
    return depths.get(circuit / copies % depths.size());
  }
}
