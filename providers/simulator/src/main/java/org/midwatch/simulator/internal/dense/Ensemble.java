package org.midwatch.simulator.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.simulator.internal.errors.SplitMix64;

/**
 * The states of one cluster in a chunk of shots. Shots share a state vector until they take
 * different branches, and share one again when a measurement leaves them alike.
 */
final class Ensemble {
  private final int length;
  private final int[] stateOf;
  private final int[] population;
  // The shots of each state, as linked lists that are made anew for each split.
  private final int[] firstShot;
  private final int[] nextShot;
  private final Map<Integer, Integer> forks = new HashMap<>();
  private final List<double[]> images = new ArrayList<>();
  private StateVectorPool states;
  private StateVectorPool spare;
  private double[] scratch;

  Ensemble(int qubits, int shots) {
    length = 2 << qubits;
    stateOf = new int[shots];
    population = new int[shots];
    firstShot = new int[shots];
    nextShot = new int[shots];
    states = new StateVectorPool(qubits, shots);
    spare = new StateVectorPool(qubits, shots);
    scratch = new double[length];
    states.get(states.add())[0] = 1;
    population[0] = shots;
  }

  void apply(PlacedOperator unitary) {
    for (int state = 0; state < states.count(); state++) {
      applyTo(state, unitary);
    }
  }

  /** Starts a round of {@link #fork}, in which no shot may come twice. */
  void startForks() {
    if (!forks.isEmpty()) {
      forks.clear();
    }
  }

  /** Applies to one shot the unitary that stands in this round for a Pauli's ordinal. */
  void fork(int shot, int pauli, PlacedOperator unitary) {
    int parent = stateOf[shot];
    if (population[parent] == 1) {
      applyTo(parent, unitary);
      return;
    }
    Integer child = forks.get(4 * parent + pauli);
    if (child == null) {
      child = states.add();
      population[child] = 0;
      unitary.apply(states.get(parent), states.get(child), length);
      forks.put(4 * parent + pauli, child);
    }
    population[parent]--;
    population[child]++;
    stateOf[shot] = child;
  }

  /**
   * Lets each selected shot take one Kraus operator, by the Born rule.
   *
   * @param selected a bit for each shot
   * @param taken receives each shot's operator, or the number of operators if it is not selected
   */
  void split(PlacedOperator[] operators, long[] selected, SplitMix64 random, int[] taken) {
    listShots();
    spare.clear();
    Split split = new Split(operators);
    for (int state = 0; state < states.count(); state++) {
      split.startOn(states.get(state));
      for (int shot = firstShot[state]; shot >= 0; shot = nextShot[shot]) {
        boolean acts = (selected[shot >>> 6] >>> shot & 1) != 0;
        taken[shot] = acts ? split.choose(random.uniform()) : operators.length;
        stateOf[shot] = split.child(taken[shot]);
        population[stateOf[shot]]++;
      }
    }
    StateVectorPool parents = states;
    states = spare;
    spare = parents;
  }

  private void listShots() {
    Arrays.fill(firstShot, 0, states.count(), -1);

    Arrays.fill(population, 0);
    for (int shot = 0; shot < stateOf.length; shot++) {
      nextShot[shot] = firstShot[stateOf[shot]];
      firstShot[stateOf[shot]] = shot;
    }
  }

  private void applyTo(int state, PlacedOperator unitary) {
    unitary.apply(states.get(state), scratch, length);
    scratch = states.exchange(state, scratch);
  }

  /** The images of one state under the operators, each worked out when a shot first needs it. */
  private final class Split {
    private final PlacedOperator[] operators;
    private final double[] weights;
    private final int[] children;
    private double[] parent = scratch;
    private int known;

    Split(PlacedOperator[] operators) {
      this.operators = operators;
      weights = new double[operators.length];
      children = new int[operators.length + 1];
      while (images.size() < operators.length) {
        images.add(new double[length]);
      }
    }

    void startOn(double[] state) {
      parent = state;
      known = 0;
      Arrays.fill(children, -1);
    }

    int choose(double uniform) {
      double rest = uniform;
      int likeliest = 0;
      for (int index = 0; index < operators.length; index++) {
        if (index == known) {
          weights[known++] = weigh(index);
        }
        rest -= weights[index];
        if (rest < 0) {
          return index;
        }
        likeliest = weights[index] > weights[likeliest] ? index : likeliest;
      }
      // Rounded operators can leave the weights a little short of 1.
      return likeliest;
    }

    int child(int index) {
      if (children[index] < 0) {
        children[index] =
            index == operators.length
                ? spare.intern(parent, 1)
                : spare.intern(images.get(index), weights[index]);
      }
      return children[index];
    }

    private double weigh(int index) {
      double[] image = images.get(index);
      operators[index].apply(parent, image, length);
      double weight = 0;
      for (double part : image) {
        weight += part * part;
      }
      return weight;
    }
  }
}
