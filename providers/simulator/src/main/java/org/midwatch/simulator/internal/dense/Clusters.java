package org.midwatch.simulator.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Spelling;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Step;

/**
 * The sets of qubits that need amplitudes. Gates and channels join qubits; Pauli errors and
 * feed-forward, which cannot entangle, do not.
 */
public final class Clusters {
  public static final int MOST_QUBITS = 10;
  static final int ON_FRAMES = -1;

  private final int[] clusterOf;
  private final int[] placeOf;
  private final List<Integer> sizes = new ArrayList<>();

  Clusters(NoisyCircuit circuit) {
    int[] parent = IntStream.range(0, circuit.qubits()).toArray();
    BitSet beyondFrames = new BitSet();
    for (Step step : circuit.steps()) {
      List<Integer> qubits = step.entangles();
      for (int index = 1; index < qubits.size(); index++) {
        parent[rootOf(parent, qubits.get(index))] = rootOf(parent, qubits.get(0));
      }
      if (!step.suitsFrames()) {
        beyondFrames.set(qubits.get(0));
      }
    }
    clusterOf = new int[parent.length];
    placeOf = new int[parent.length];
    Arrays.fill(clusterOf, ON_FRAMES);
    for (int root :
        beyondFrames.stream().map(qubit -> rootOf(parent, qubit)).distinct().toArray()) {
      add(
          IntStream.range(0, parent.length)
              .filter(qubit -> rootOf(parent, qubit) == root)
              .toArray(),
          circuit);
    }
  }

  /** The number of a qubit's cluster, or {@link #ON_FRAMES}. */
  int of(int qubit) {
    return clusterOf[qubit];
  }

  /** The qubits' numbers within their cluster. */
  int[] places(List<Integer> qubits) {
    int[] places = new int[qubits.size()];
    Arrays.setAll(places, index -> placeOf[qubits.get(index)]);
    return places;
  }

  List<Integer> sizes() {
    return sizes;
  }

  private void add(int[] members, NoisyCircuit circuit) {
    if (members.length > MOST_QUBITS) {
      List<Integer> physical =
          Arrays.stream(members).mapToObj(circuit.physicalQubits()::get).sorted().toList();
      throw new InputException(
          circuit.name(),
          ("the noise needs the dense simulator, which holds at most %s joined qubits, but"
                  + " gates and channels join these %s: %s; use smaller sites, or give these qubits"
                  + " Pauli noise only")
              .formatted(MOST_QUBITS, members.length, Spelling.list(physical)));
    }
    for (int place = 0; place < members.length; place++) {
      clusterOf[members[place]] = sizes.size();
      placeOf[members[place]] = place;
    }
    sizes.add(members.length);
  }

  private static int rootOf(int[] parent, int qubit) {
    int root = qubit;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
