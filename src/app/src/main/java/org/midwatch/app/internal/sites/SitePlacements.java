package org.midwatch.app.internal.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.commons.math3.util.Combinations;
import org.midwatch.circuit.device.Device;
import org.midwatch.internal.device.DeviceGraph;
import org.midwatch.science.protocol.Experiment;

/**
 * Every set of qubits that is coupled as an experiment needs, once, in its lowest order. The choice
 * does not depend on error rates, so a site keeps its history from night to night.
 */
final class SitePlacements {
  private final Device device;
  private final DeviceGraph graph;
  private final int size;
  private final int most;
  private final List<List<Integer>> pairs;
  private final List<Integer> order = new ArrayList<>();
  private final Map<Set<Integer>, int[]> lowestOrders = new HashMap<>();

  private SitePlacements(Device device, DeviceGraph graph, Experiment experiment, int most) {
    this.device = device;
    this.graph = graph;
    this.most = most;
    size = experiment.qubitsPerSite();
    pairs = new ArrayList<>(experiment.coupledPairs());
    order.add(size - 1);
    while (order.size() < size) {
      List<Integer> rest =
          IntStream.range(0, size).boxed().filter(place -> !order.contains(place)).toList();
      Optional<Integer> joined =
          rest.stream()
              .filter(place -> order.stream().anyMatch(placed -> needs(place, placed)))
              .findFirst();
      // A spectator is of interest where it is next to the measured qubit.
      if (joined.isEmpty()) {
        pairs.add(List.of(rest.get(0), size - 1));
      }
      order.add(joined.orElse(rest.get(0)));
    }
  }

  /** Working or not, and at most so many. */
  static List<List<Integer>> of(Device device, DeviceGraph graph, Experiment experiment, int most) {
    int size = experiment.qubitsPerSite();
    if (!device.fixedPlaces()) {
      // Where numbers are only names, other placements would repeat these.
      return IntStream.range(0, device.qubitCount() / size)
          .mapToObj(site -> IntStream.range(site * size, (site + 1) * size).boxed().toList())
          .toList();
    }
    if (device.couplesEveryPair()) {
      return size > device.qubitCount()
          ? List.of()
          : StreamSupport.stream(new Combinations(device.qubitCount(), size).spliterator(), false)
              .limit(most)
              .sorted(Arrays::compare)
              .map(SitePlacements::boxed)
              .toList();
    }
    SitePlacements search = new SitePlacements(device, graph, experiment, most);
    search.extend(new int[size], 0);
    return search.lowestOrders.values().stream()
        .sorted(Arrays::compare)
        .map(SitePlacements::boxed)
        .toList();
  }

  private void extend(int[] site, int placed) {
    if (placed == size) {
      lowestOrders.merge(
          Set.copyOf(boxed(site)),
          site.clone(),
          (one, other) -> Arrays.compare(one, other) < 0 ? one : other);
      return;
    }
    int place = order.get(placed);
    for (int qubit = 0; qubit < device.qubitCount() && lowestOrders.size() < most; qubit++) {
      site[place] = qubit;
      if (order.subList(0, placed).stream()
          .allMatch(
              earlier ->
                  site[earlier] != site[place]
                      && (!needs(place, earlier)
                          || graph.areCoupled(site[earlier], site[place])))) {
        extend(site, placed + 1);
      }
    }
  }

  private boolean needs(int one, int other) {
    return pairs.contains(List.of(one, other)) || pairs.contains(List.of(other, one));
  }

  private static List<Integer> boxed(int[] site) {
    return Arrays.stream(site).boxed().toList();
  }
}
