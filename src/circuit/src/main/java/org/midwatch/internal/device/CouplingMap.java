package org.midwatch.internal.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;

/** The working couplers among some qubits of a device. Qubits go by their place in the list. */
public final class CouplingMap {
  private final List<Integer> qubits;
  private final int[][] neighbours;

  public CouplingMap(Device device, List<Integer> qubits) {
    this.qubits = List.copyOf(qubits);
    List<BitSet> adjacent = Stream.generate(BitSet::new).limit(qubits.size()).toList();
    if (device.calibration().isEmpty()) {
      adjacent.forEach(others -> others.set(0, qubits.size()));
    }
    for (Calibration.Coupler coupler :
        device.calibration().map(Calibration::couplers).orElse(List.of())) {
      int first = qubits.indexOf(coupler.first());
      int second = qubits.indexOf(coupler.second());
      if (coupler.working() && first >= 0 && second >= 0) {
        adjacent.get(first).set(second);
        adjacent.get(second).set(first);
      }
    }
    neighbours = new int[qubits.size()][];
    Arrays.setAll(
        neighbours,
        place -> adjacent.get(place).stream().filter(other -> other != place).toArray());
  }

  public int degree(int place) {
    return neighbours[place].length;
  }

  /** One of the places that are coupled to this one; the index is below its degree. */
  public int neighbour(int place, int index) {
    return neighbours[place][index];
  }

  /** The qubits of each connected part, the largest part first. */
  public List<List<Integer>> parts() {
    List<List<Integer>> parts = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int start = 0; start < qubits.size(); start = seen.nextClearBit(start)) {
      List<Integer> part = new ArrayList<>(List.of(start));
      seen.set(start);
      for (int next = 0; next < part.size(); next++) {
        for (int other : neighbours[part.get(next)]) {
          if (!seen.get(other)) {
            seen.set(other);
            part.add(other);
          }
        }
      }
      parts.add(part.stream().sorted().map(qubits::get).toList());
    }
    parts.sort(Comparator.comparingInt(part -> -part.size()));
    return parts;
  }
}
