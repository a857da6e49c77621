package org.midwatch.app.internal.sites;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.midwatch.internal.device.DeviceGraph;

/** Sorts sites into few groups that can each run at once, since every group costs its own shots. */
final class SiteGrouping {
  private static final int REPACKINGS = 200;
  private static final int MAX_SITES_REPACKED = 2000;

  private SiteGrouping() {}

  /** Sites of a group have at least {@code spacing} other qubits between them. */
  static List<List<List<Integer>>> of(List<List<Integer>> sites, DeviceGraph graph, int spacing) {
    Map<List<Integer>, BitSet> reach = new HashMap<>();
    sites.forEach(site -> reach.put(site, graph.within(spacing, site)));
    List<List<List<Integer>>> groups = firstFit(sites, reach);
    // Culberson's iterated greedy: refilling group by group, in any order, never needs more groups.
    Random random = new Random(0);
    for (int round = 0;
        round < REPACKINGS && groups.size() > 2 && sites.size() <= MAX_SITES_REPACKED;
        round++) {
      Collections.shuffle(groups, random);
      groups = firstFit(groups.stream().flatMap(List::stream).toList(), reach);
    }
    groups.forEach(group -> group.sort(Comparator.comparingInt(sites::indexOf)));
    groups.sort(Comparator.comparingInt(group -> sites.indexOf(group.get(0))));
    return groups;
  }

  private static List<List<List<Integer>>> firstFit(
      List<List<Integer>> sites, Map<List<Integer>, BitSet> reach) {
    List<List<List<Integer>>> groups = new ArrayList<>();
    List<BitSet> taken = new ArrayList<>();
    for (List<Integer> site : sites) {
      int group =
          IntStream.range(0, groups.size())
              .filter(candidate -> site.stream().noneMatch(taken.get(candidate)::get))
              .findFirst()
              .orElse(groups.size());
      if (group == groups.size()) {
        groups.add(new ArrayList<>());
        taken.add(new BitSet());
      }
      groups.get(group).add(site);
      taken.get(group).or(requireNonNull(reach.get(site)));
    }
    return groups;
  }
}
