package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.learnability.PatternGraph;

/**
 * Adds circuits of one round to a design. At even depths a fidelity of -0.9 looks like one of 0.9,
 * so these show the signs. They enter no fit.
 */
public final class SignCheckCircuits {
  // A sign needs far fewer shots than a value does.
  private static final int SHARES_PER_WALK = 4;
  private static final int FEWEST_INSTANCES = 2;

  private final List<WalkCircuit> fitted;
  private final List<WalkCircuit> all;

  /** For a design that has these walks. */
  public SignCheckCircuits(PatternGraph graph, List<WalkCircuit> walks) {
    fitted = List.copyOf(walks);
    all = new ArrayList<>(walks);
    BitSet covered = new BitSet();
    for (int edge : singleQubitEdges(graph)) {
      if (!covered.get(edge)) {
        WalkCircuit walk =
            new WalkCircuit(
                List.of(edge - edge % graph.perGadget()),
                true,
                GadgetSequence.along(graph.gadgets(), graph.from(edge), List.of(edge)));
        walk.parities(graph).forEach(parity -> covered.set(parity.edges().get(0)));
        all.add(walk);
      }
    }
  }

  /** The fidelities with one letter or one bit. Any single error makes one of them negative. */
  public static List<Integer> singleQubitEdges(PatternGraph graph) {
    Labels labels = graph.gadgets().get(0).labels();
    return graph.edges(
        edge ->
            IntStream.range(0, labels.unmeasured())
                        .filter(qubit -> labels.letter(edge, qubit) != Pauli.I)
                        .count()
                    + Integer.bitCount(labels.before(edge))
                    + Integer.bitCount(labels.after(edge))
                == 1);
  }

  /** The design's walks, and then the added ones. */
  public List<WalkCircuit> walks() {
    return List.copyOf(all);
  }

  /**
   * The instances of all the walks, with the total unchanged.
   *
   * @param planned those of the design's walks
   * @param mayDonate whether a walk may give some up
   */
  public int[] instances(int[] planned, Predicate<WalkCircuit> mayDonate) {
    int[] instances = Arrays.copyOf(planned, all.size());
    int each =
        Math.max(FEWEST_INSTANCES, Arrays.stream(planned).min().orElseThrow() / SHARES_PER_WALK);
    Arrays.fill(instances, planned.length, instances.length, each);
    int[] donors =
        IntStream.range(0, planned.length)
            .filter(index -> mayDonate.test(fitted.get(index)))
            .toArray();
    for (int taken = 0; taken < each * (all.size() - planned.length); taken++) {
      instances[donors[taken % donors.length]]--;
    }
    return instances;
  }
}
