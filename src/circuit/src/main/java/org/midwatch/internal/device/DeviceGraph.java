package org.midwatch.internal.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.device.Device;

/**
 * Which qubits are coupled, and how far apart they are. Couplers have no direction here, and
 * neighbours come in rising order. Arrays hold it, as samplers pick neighbours by index.
 */
public final class DeviceGraph {
  public static final int UNREACHABLE = -1;

  /** A dead coupler takes no gate, but the qubits that it joins are still close on the chip. */
  public enum DeadCouplers {
    KEPT,
    DROPPED
  }

  private final int size;
  // Null where every pair is coupled, which would take the square of the size to list.
  private final int @Nullable [][] neighbours;

  private DeviceGraph(int size, int @Nullable [][] neighbours) {
    this.size = size;
    this.neighbours = neighbours;
  }

  /** Every qubit, dead or not. */
  public static DeviceGraph of(Device device, DeadCouplers dead) {
    return among(device, IntStream.range(0, device.qubitCount()).boxed().toList(), dead);
  }

  /** Some qubits only, such as those that work, numbered by their place in the list. */
  public static DeviceGraph among(Device device, List<Integer> qubits, DeadCouplers dead) {
    if (device.couplesEveryPair()) {
      return new DeviceGraph(qubits.size(), null);
    }
    Stream<List<Integer>> calibrated =
        device.calibration().stream()
            .flatMap(known -> known.couplers().stream())
            .filter(coupler -> coupler.working() || dead == DeadCouplers.KEPT)
            .map(coupler -> List.of(coupler.first(), coupler.second()));
    return ofPairs(
        qubits.size(),
        device
            .listedCouplers()
            .map(List::stream)
            .orElse(calibrated)
            .map(pair -> new int[] {qubits.indexOf(pair.get(0)), qubits.indexOf(pair.get(1))})
            .filter(pair -> pair[0] >= 0 && pair[1] >= 0));
  }

  public static DeviceGraph line(int size) {
    return ofPairs(size, IntStream.range(1, size).mapToObj(qubit -> new int[] {qubit - 1, qubit}));
  }

  public static DeviceGraph ofPairs(int size, Stream<int[]> pairs) {
    List<BitSet> adjacent = Stream.generate(BitSet::new).limit(size).toList();
    for (int[] pair : pairs.filter(pair -> pair[0] != pair[1]).toList()) {
      adjacent.get(pair[0]).set(pair[1]);
      adjacent.get(pair[1]).set(pair[0]);
    }
    return new DeviceGraph(
        size, adjacent.stream().map(others -> others.stream().toArray()).toArray(int[][]::new));
  }

  public int size() {
    return size;
  }

  public int degree(int qubit) {
    return neighbours == null ? size - 1 : neighbours[qubit].length;
  }

  /** The index is below the qubit's degree. */
  public int neighbour(int qubit, int index) {
    return neighbours == null ? index + (index < qubit ? 0 : 1) : neighbours[qubit][index];
  }

  public boolean areCoupled(int one, int other) {
    return neighbours == null ? one != other : Arrays.binarySearch(neighbours[one], other) >= 0;
  }

  /** These qubits, and all that are at most so many couplers away. */
  public BitSet within(int steps, List<Integer> qubits) {
    return search(qubits, steps, new int[size]);
  }

  /** The fewest couplers from this qubit to each other, or {@link #UNREACHABLE}. */
  public int[] distancesFrom(int qubit) {
    int[] distances = new int[size];
    Arrays.fill(distances, UNREACHABLE);
    search(List.of(qubit), size, distances);
    return distances;
  }

  /** The connected components, the largest first, with each qubit replaced by its label. */
  public <T> List<List<T>> components(List<T> labels) {
    List<List<T>> components = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int start = 0; start < size; start = seen.nextClearBit(start)) {
      BitSet component = within(size, List.of(start));
      seen.or(component);
      components.add(component.stream().mapToObj(labels::get).toList());
    }
    components.sort(Comparator.comparingInt(component -> -component.size()));
    return components;
  }

  /** Breadth first. It writes the distance of each qubit that it reaches. */
  private BitSet search(List<Integer> starts, int steps, int[] distances) {
    BitSet reached = new BitSet();
    List<Integer> queue = new ArrayList<>(starts);
    for (int start : starts) {
      reached.set(start);
      distances[start] = 0;
    }
    for (int next = 0; next < queue.size() && reached.nextClearBit(0) < size; next++) {
      int qubit = queue.get(next);
      for (int index = 0; distances[qubit] < steps && index < degree(qubit); index++) {
        int other = neighbour(qubit, index);
        if (!reached.get(other)) {
          reached.set(other);
          distances[other] = distances[qubit] + 1;
          queue.add(other);
        }
      }
    }
    return reached;
  }
}
